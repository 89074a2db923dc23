import { strFromU8, unzipSync } from 'fflate';
import type { Browser } from './people';
import type { User } from './user';

export interface Route {
  /** Such as `GET /v1/trades/{id}`. */
  name: string;
  method: string;
  path: string;
  query: { name: string; required: boolean }[];
}

export async function documentedRoutes(user: User): Promise<Route[]> {
  const { paths } = await user.get('/openapi.json');
  return Object.entries(paths).flatMap(([path, operations]) =>
    Object.entries(operations).map(([verb, { parameters = [] }]) => {
      const method = verb.toUpperCase();
      const query = parameters.filter((parameter) => parameter.in === 'query');
      return { name: `${method} ${path}`, method, path, query };
    }),
  );
}

function textOf(bytes: Uint8Array, type: string) {
  if (type.includes('spreadsheetml')) {
    return Object.values(unzipSync(bytes))
      .map((part) => strFromU8(part))
      .join('\n');
  }
  return strFromU8(bytes);
}

/**
 * A request on a connection that is kept, for tests that make thousands. The `text` of a workbook
 * is that of its parts. A `Buffer` is sent as a file.
 */
export async function call(user: User, method: string, path: string, body?, key?: string) {
  const { cookie } = user as Browser;
  const isFile = Buffer.isBuffer(body);
  const headers = {
    ...(user.key && { 'x-api-key': user.key }),
    ...(cookie && { cookie, origin: user.url }),
    ...(key && { 'idempotency-key': key }),
    ...(body && { 'content-type': isFile ? 'application/octet-stream' : 'application/json' }),
  };
  const sent = isFile ? new Uint8Array(body) : JSON.stringify(body);
  const reply = await fetch(user.url + path, { method, headers, body: sent });
  const type = reply.headers.get('content-type') ?? '';
  const text = textOf(new Uint8Array(await reply.arrayBuffer()), type);
  return { status: reply.status, text, body: type.includes('json') ? JSON.parse(text) : {} };
}
