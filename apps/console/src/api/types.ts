import type { components, paths } from '#client';

export type Schema<Name extends keyof components['schemas']> = components['schemas'][Name];
export type Role = Schema<'KeyHolder'>['role'];

export const STAFF: readonly Role[] = ['admin', 'trader', 'analyst', 'approver', 'auditor'];
export const EVERY_ROLE: readonly Role[] = [...STAFF, 'participant', 'owner'];

export type WriteMethod = 'post' | 'put' | 'patch' | 'delete';
export type Method = 'get' | WriteMethod;

export type PathOf<M extends Method> = {
  [P in keyof paths]: paths[P][M] extends { responses: unknown } ? P : never;
}[keyof paths];

type Operation<M extends Method, P> = P extends keyof paths ? paths[P][M] : never;
type JsonOf<Response> = Response extends { content: { 'application/json': infer J } }
  ? J
  : undefined;

export type Reply<M extends Method, P> =
  Operation<M, P> extends { responses: infer R }
    ? JsonOf<R[keyof R & (200 | 201 | 202 | 204)]>
    : never;

type BodyOf<O> = O extends { requestBody: { content: infer Content } }
  ? { body: Content extends { 'application/json': infer J } ? J : Blob }
  : O extends { requestBody?: { content: { 'application/json': infer J } } }
    ? { body?: J }
    : { body?: never };

/** A request's `path` and `query` parameters, and its `body`: JSON, or a file for an upload. */
export type Input<M extends Method, P> =
  Operation<M, P> extends { parameters: infer Parameters }
    ? Omit<Parameters, 'header' | 'cookie'> & BodyOf<Operation<M, P>>
    : never;

/** The input may be left out where the route needs none. */
export type Given<M extends Method, P, Rest extends unknown[] = []> =
  object extends Input<M, P>
    ? [input?: Input<M, P>, ...rest: Rest]
    : [input: Input<M, P>, ...rest: Rest];

export type ListPath = {
  [P in PathOf<'get'>]: Reply<'get', P> extends { items: unknown[] } ? P : never;
}[PathOf<'get'>];
export type Item<P> = Reply<'get', P> extends { items: (infer I)[] } ? I : never;
