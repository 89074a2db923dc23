import type { Call, Reply } from '../publishers/publisher';

/** Loses one call. The fetch goes on, and fails at its end. */
export class CallFailed extends Error {
  constructor(
    readonly call: Call,
    cause: string,
  ) {
    super(cause);
  }
}

/** No further call could do better, so the fetch fails at once. */
export class FetchStopped extends Error {}

const MAX_QUOTED_LENGTH = 300;

/** The status and the words of a reply, without its markup. */
export function describeReply({ status, body }: Reply): string {
  const start = body.toString('utf8', 0, 10_000);
  const reason = /<text>([^<]+)</.exec(start)?.[1] ?? start.replace(/<[^<>]*>/g, ' ');
  const words = reason.replace(/\s+/g, ' ').trim().slice(0, MAX_QUOTED_LENGTH);
  return words === '' ? `HTTP ${status}` : `HTTP ${status}: ${words}`;
}
