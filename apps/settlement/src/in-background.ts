import { Offloaded } from '#platform';

/** Runs the functions of `worker-tasks.ts` in the back office's worker process. */
export const BACKGROUND = new Offloaded(require.resolve('./worker-tasks'), 'back-office');

const LIGHT_LENGTH = 100_000;

/** Whether work on this much JSON is over before another process could have started. */
export function isLittle(...parts: readonly { length: number }[]): boolean {
  return parts.reduce((total, { length }) => total + length, 0) <= LIGHT_LENGTH;
}

export const INVOICE_WRITER = new Offloaded(require.resolve('./worker-tasks'), 'invoices');
