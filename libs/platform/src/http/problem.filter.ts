import type { IncomingMessage } from 'node:http';
import { finished } from 'node:stream/promises';
import { Catch, HttpException, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Refusal, type RefusalCode } from '#domain';
import { TooFast } from '../identity/rate-limiter';
import { tooLarge } from '../validation/readable';
import { PROBLEM_TYPE, problemOf } from './problem';
import { RefusedRequests } from './refused-requests';

/** Nest and Fastify refuse some requests before they reach a route. */
function translate(error: unknown): unknown {
  if (!(error instanceof Error)) return error;
  const { statusCode } = error as { statusCode?: number };
  const status = error instanceof HttpException ? error.getStatus() : statusCode;
  if (status === undefined || status >= 500) return error;
  if (status === 413) return tooLarge();
  return new Refusal(status === 404 ? 'not-found' : 'unreadable', error.message);
}

const DISCARD_MS = 5000;

/** A client that is cut off while it is still sending sees a broken pipe, and not the refusal. */
async function discardBody(request: IncomingMessage): Promise<void> {
  if (request.complete) return;
  await finished(request.resume(), { signal: AbortSignal.timeout(DISCARD_MS) }).catch(() => null);
}

/** For the log. */
export const refusalCodes = new WeakMap<FastifyReply, RefusalCode>();

export function sendProblem(error: unknown, reply: FastifyReply): void {
  const problem = problemOf(translate(error), reply.request.id);
  refusalCodes.set(reply, problem.code);
  if (error instanceof TooFast) void reply.header('retry-after', error.retryAfterSeconds);
  void reply.status(problem.status).type(PROBLEM_TYPE).send(problem);
}

@Catch()
export class ProblemFilter implements ExceptionFilter {
  constructor(private readonly refused: RefusedRequests) {}

  async catch(error: unknown, host: ArgumentsHost): Promise<void> {
    const reply = host.switchToHttp().getResponse<FastifyReply>();
    await discardBody(reply.request.raw);
    if (error instanceof Refusal) await this.refused.tell(reply.request, error.code);
    sendProblem(error, reply);
  }
}
