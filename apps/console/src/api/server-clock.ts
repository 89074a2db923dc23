import { useSyncExternalStore } from 'react';
import { refresh } from './query-client';
import { request } from './requests';
import { Store, useStore } from './store';
import type { Schema } from './types';

const SYNC_EVERY_MS = 4000;
const REPLY_WITHIN_MS = 8000;
const TICK_MS = 200;
/** A larger step is a sandbox's clock being moved, or this computer waking. */
const JUMP_MS = 10_000;

/** Measured from the monotonic timer, so that this computer's own clock plays no part. */
let offsetMs: number | undefined;
const ticks = new Store(0);
const sandbox = new Store(false);
/** Whether the server answered the last time that it was asked. Undefined before the first. */
export const reachable = new Store<boolean | undefined>(undefined);

export function serverNowMs(): number {
  return performance.now() + (offsetMs ?? performance.timeOrigin);
}

export async function syncClock(): Promise<void> {
  const askedAt = performance.now();
  try {
    const signal = AbortSignal.timeout(REPLY_WITHIN_MS);
    const time = (await request('get', '/v1/time', {}, { signal })).data as Schema<'Time'>;
    // The server read its clock between the question and the answer.
    const least = Date.parse(time.now) - performance.now();
    const most = Date.parse(time.now) - askedAt;
    const before = offsetMs;
    offsetMs = Math.min(most, Math.max(least, before ?? (least + most) / 2));
    const jumped = before !== undefined && Math.abs(offsetMs - before) > JUMP_MS;
    if (jumped || reachable.get() === false) void refresh();
    sandbox.set(time.sandbox);
    reachable.set(true);
  } catch {
    reachable.set(false);
  }
}

export function startClock(): Promise<void> {
  const sync = () => void syncClock();
  setInterval(() => ticks.set(ticks.get() + 1), TICK_MS);
  setInterval(sync, SYNC_EVERY_MS);
  for (const event of ['online', 'offline', 'focus']) window.addEventListener(event, sync);
  return syncClock();
}

/** The server's time in milliseconds, which redraws once each step. */
export function useNow(stepMs = 1000): number {
  return useSyncExternalStore(ticks.subscribe, () => Math.floor(serverNowMs() / stepMs) * stepMs);
}

/** Redraws only at the moment when the instant passes. */
export function useHasPassed(instant: string | null | undefined): boolean {
  const atMs = instant ? Date.parse(instant) : Infinity;
  return useSyncExternalStore(ticks.subscribe, () => serverNowMs() >= atMs);
}

export function useIsSandbox(): boolean {
  return useStore(sandbox);
}
