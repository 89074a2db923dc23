import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { NoAnswer } from './errors';

export interface Retry {
  cause: string;
  waitMs: number;
}

export interface RetryOptions {
  /** No attempt starts later than this after the first. By default a minute. */
  retryForMs?: number;
  /** How long one attempt waits for its whole reply. By default 15 seconds. */
  attemptMs?: number;
  onRetry?: (retry: Retry) => void;
}

const WAIT_MS = { first: 200, most: 5000 };

/** Doubles, with a random part so that clients that failed together do not return together. */
export function backOffMs(failures: number): number {
  const ms = Math.min(WAIT_MS.most, WAIT_MS.first * 2 ** failures);
  return Math.round(ms / 2 + (Math.random() * ms) / 2);
}

function causeOf(error: unknown): string {
  const { message, cause } = error as Error & { cause?: { message?: string; code?: string } };
  return [cause?.message, cause?.code, message].find(Boolean) ?? 'no reply';
}

/** A reply is read to its end here, since one that is cut short is no reply. */
async function attempt(
  url: string,
  init: RequestInit,
  ms: number,
  stops: readonly AbortSignal[],
): Promise<Response | Partial<Retry>> {
  const ending = new AbortController();
  const timer = setTimeout(() => ending.abort(new Error(`no reply in ${ms} ms`)), ms);
  const stop = (): void => ending.abort(new Error('the request was stopped'));
  for (const signal of stops) signal.addEventListener('abort', stop);
  if (stops.some(({ aborted }) => aborted)) stop();
  try {
    // Following a redirect would hand the key to another address.
    const response = await fetch(url, { ...init, redirect: 'manual', signal: ending.signal });
    const body = await response.arrayBuffer();
    const { status, headers } = response;
    if (status < 500 && status !== 429) {
      return new Response(body.byteLength > 0 ? body : null, { status, headers });
    }
    return { cause: `status ${status}`, waitMs: Number(headers.get('retry-after')) * 1000 || 0 };
  } catch (error) {
    return { cause: causeOf(error) };
  } finally {
    clearTimeout(timer);
    for (const signal of stops) signal.removeEventListener('abort', stop);
  }
}

/** Sends a request until it is answered. Every attempt at a write carries the same key. */
export async function fetchWithRetries(
  request: Request,
  { retryForMs = 60_000, attemptMs = 15_000, onRetry }: RetryOptions,
  closed: AbortSignal,
  beforeAttempt?: (body: ArrayBuffer | null) => void,
): Promise<Response> {
  const { url, method, headers } = request;
  const isWrite = method !== 'GET' && method !== 'HEAD';
  const key = isWrite ? (headers.get('idempotency-key') ?? randomUUID()) : undefined;
  if (key !== undefined) headers.set('idempotency-key', key);
  const body = request.body && (await request.arrayBuffer());
  const stops = [request.signal, closed];
  const giveUpAt = performance.now() + retryForMs;

  for (let failures = 0; ; failures += 1) {
    beforeAttempt?.(body);
    const outcome = await attempt(url, { method, headers, body }, attemptMs, stops);
    if (outcome instanceof Response) return outcome;
    const { cause = 'no reply', waitMs: askedMs = 0 } = outcome;
    const waitMs = Math.max(askedMs, backOffMs(failures));
    const isStopped = stops.some(({ aborted }) => aborted);
    if (isStopped || performance.now() + waitMs > giveUpAt) throw new NoAnswer(cause, key);
    onRetry?.({ cause, waitMs });
    await sleep(waitMs, undefined, { signal: closed }).catch(() => undefined);
  }
}
