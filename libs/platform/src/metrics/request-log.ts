import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { RefusalCode } from '#domain';
import type { Caller } from '../identity/caller';
import { logRoutine } from '../log';
import type { Metrics } from './metrics';

export const REQUEST_ID = 'x-request-id';

/** A proxy's or a client's own id is kept, if it is plain enough for a log and a header. */
export function requestIdOf({ headers }: IncomingMessage): string {
  const given = headers[REQUEST_ID];
  return typeof given === 'string' && /^[\w.:-]{8,64}$/.test(given) ? given : randomUUID();
}

export interface Answered {
  channel: 'http' | 'socket';
  requestId: string | undefined;
  /** The route's pattern or the message's name. A real path or query can hold a secret. */
  route: string;
  status: number;
  code?: RefusalCode;
  ms: number;
  caller?: Caller;
  address: string;
}

/** Logs and counts each answer, and nothing of its body. */
export function noteAnswer(metrics: Metrics, { caller, ms, ...answer }: Answered): void {
  const { channel, route, status } = answer;
  metrics.requests.observe({ channel, route, status }, ms / 1000);
  // A probe that passes would fill the log.
  if (status === 200 && route.startsWith('GET /health/')) return;
  const who = { organisation: caller?.organisation, keyId: caller?.keyId };
  logRoutine('Answered', { ...answer, ...who, ms: Math.round(ms * 10) / 10 });
}
