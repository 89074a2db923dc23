import { minutesBetween, type Instant } from '#domain';
import type { Api } from './api';

const CLOCK = '/v1/sandbox/clock';

export function readClock(admin: Api): Promise<{ now: Instant; offsetSeconds: number }> {
  return admin.send('GET', CLOCK);
}

/** Whether the clock had to move: false where that time has already passed. */
export async function advanceTo(admin: Api, time: Instant): Promise<boolean> {
  const advanceSeconds = 60 * minutesBetween((await readClock(admin)).now, time);
  if (advanceSeconds > 0) await admin.send('POST', CLOCK, { advanceSeconds });
  return advanceSeconds > 0;
}

export async function advanceToRealTime(admin: Api): Promise<void> {
  const { offsetSeconds } = await readClock(admin);
  await admin.send('POST', CLOCK, { advanceSeconds: Math.max(0, -offsetSeconds) });
}
