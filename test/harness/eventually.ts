import { setTimeout as sleep } from 'node:timers/promises';

/** Repeats a check until it stops throwing. */
export async function eventually<T>(check: () => T | Promise<T>, tries = 600): Promise<T> {
  try {
    return await check();
  } catch (error) {
    if (tries === 0) throw error;
    await sleep(25);
    return eventually(check, tries - 1);
  }
}
