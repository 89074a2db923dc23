import { Injectable } from '@nestjs/common';
import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import { from, lastValueFrom, type Observable } from 'rxjs';
import { invalidValues, sha256 } from '#domain';
import { ruleOf } from '../http/endpoint';
import { Draft } from '../validation/draft';
import { bodyOf, sourcesOf } from '../validation/parameters';
import { assertReadable } from '../validation/readable';
import type { WritingRequest } from './write';
import { IDEMPOTENCY_KEY, WritePath } from './write-path';

function idempotencyKeyOf({ headers }: WritingRequest): string | undefined {
  const key = headers['idempotency-key']?.toString();
  if (key !== undefined && !IDEMPOTENCY_KEY.test(key)) {
    const message = `must be ${IDEMPOTENCY_KEY.expected}`;
    throw invalidValues([{ path: 'Idempotency-Key', code: 'wrong-format', message }]);
  }
  return key;
}

/** A route that takes no body, or no query, knows no field of one. */
function refuseUnknownInput(request: WritingRequest, handler: object): void {
  const sources = sourcesOf(handler);
  if (!sources.includes('query')) new Draft(Object, request.query).accept();
  if (!sources.includes('body')) new Draft(Object, bodyOf(request)).accept();
}

/** The rest of a request is often known, so its hash would let a short secret be guessed. */
function without(names: readonly string[] | undefined, body: unknown): unknown {
  if (!names) return body;
  return JSON.parse(
    JSON.stringify(body, (name, value: unknown) => (names.includes(name) ? undefined : value)),
  );
}

/** Puts every request but a GET on the write path, so that no route can forget idempotency. */
@Injectable()
export class RequestInterceptor implements NestInterceptor {
  constructor(private readonly writes: WritePath) {}

  intercept(context: ExecutionContext, next: CallHandler<object>): Observable<object> {
    const request = context.switchToHttp().getRequest<WritingRequest>();
    const handler = context.getHandler();
    assertReadable([request.params, request.query]);
    refuseUnknownInput(request, handler);
    const { ownWrites, secrets, secretInputs } = ruleOf(handler) ?? {};
    if (request.method === 'GET' || request.method === 'HEAD' || ownWrites) return next.handle();

    const described = {
      caller: request.caller,
      idempotencyKey: idempotencyKeyOf(request),
      route: `${request.method} ${request.routeOptions.url}`,
      params: { ...(request.query as object), ...(request.params as object) },
      body: Buffer.isBuffer(request.body)
        ? sha256(request.body)
        : without(secretInputs, bodyOf(request)),
      secrets,
    };
    return from(
      this.writes.runOnce(described, (write) => {
        request.write = write;
        return lastValueFrom(next.handle());
      }),
    );
  }
}
