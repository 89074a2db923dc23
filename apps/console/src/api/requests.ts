import createClient from 'openapi-fetch';
import { noReply, Problem, problemFrom } from './problem';
import { refresh } from './query-client';
import { Store } from './store';
import type { Given, Item, ListPath, Method, PathOf, Reply, WriteMethod } from './types';

export interface AnyInput {
  path?: object;
  query?: object;
  body?: unknown;
}

interface Manner {
  key?: string;
  signal?: AbortSignal;
  parseAs?: 'blob' | 'text';
}

/** The exported functions carry each route's types, so that this one need not. */
const client = createClient() as unknown as {
  request(
    method: Method,
    path: string,
    init: object,
  ): Promise<{ data?: unknown; error?: unknown; response: Response }>;
};

/** Counts the replies which said that nobody is signed in. */
export const signInRefusals = new Store(0);

export async function request(
  method: Method,
  path: string,
  { body, ...params }: AnyInput = {},
  { key, ...manner }: Manner = {},
): Promise<{ data: unknown; response: Response }> {
  const isFile = body instanceof Blob;
  const headers = {
    'Idempotency-Key': key,
    ...(isFile && { 'Content-Type': 'application/octet-stream' }),
  };
  const init = { params, body, headers, ...manner, ...(isFile && { bodySerializer: () => body }) };
  const { data, error, response } = await client.request(method, path, init).catch(() => {
    throw noReply();
  });
  if (response.ok) return { data, response };
  // A rejected market document is answered with a document, which is the reply.
  if (manner.parseAs === 'text' && response.headers.get('content-type')?.includes('xml'))
    return { data: error, response };
  const problem = problemFrom(response.status, error);
  if (['not-signed-in', 'totp-setup-needed'].includes(problem.code)) {
    signInRefusals.set(signInRefusals.get() + 1);
  }
  throw problem;
}

export async function get<P extends PathOf<'get'>>(
  path: P,
  ...[input]: Given<'get', P>
): Promise<Reply<'get', P>> {
  return (await request('get', path, input)).data as Reply<'get', P>;
}

export async function readPages(path: string, input: AnyInput = {}, signal?: AbortSignal) {
  const all: unknown[] = [];
  let query = input.query;
  for (;;) {
    const { data } = await request('get', path, { ...input, query }, { signal });
    const { items, next } = data as { items: unknown[]; next?: number | null };
    all.push(...items);
    if (next === null || next === undefined) return all;
    query = { ...query, after: next };
  }
}

/** Every item of a list, however many pages it has. */
export function list<P extends ListPath>(path: P, ...[input]: Given<'get', P>): Promise<Item<P>[]> {
  return readPages(path, input) as Promise<Item<P>[]>;
}

/** A POST that only works something out, such as a preview. Nothing is read again after it. */
export async function ask<P extends PathOf<'post'>>(
  path: P,
  ...[input]: Given<'post', P>
): Promise<Reply<'post', P>> {
  return (await request('post', path, input)).data as Reply<'post', P>;
}

/** `crypto.randomUUID` is missing from pages that are served without TLS. */
function newKey(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join('-');
}

const RETRY_AFTER_MS = [500, 2000];
const REPLY_WITHIN_MS = 15_000;
const UPLOAD_WITHIN_MS = 180_000;

/**
 * The last write to each address whose outcome is unknown. Only the last: after another write
 * there, the earlier one's reply would describe a state that no longer holds.
 */
const unanswered = new Map<string, { method: Method; content: unknown; key: string }>();

async function write(method: WriteMethod, path: string, input: AnyInput = {}, parseAs?: 'text') {
  const address = JSON.stringify([path, input.path, input.query]);
  const isFile = input.body instanceof Blob;
  const content = isFile ? input.body : JSON.stringify(input.body);
  const earlier = unanswered.get(address);
  const key = earlier?.method === method && earlier.content === content ? earlier.key : newKey();
  unanswered.set(address, { method, content, key });
  for (let attempt = 0; ; attempt++) {
    try {
      const signal = AbortSignal.timeout(isFile ? UPLOAD_WITHIN_MS : REPLY_WITHIN_MS);
      const answer = await request(method, path, input, { key, signal, parseAs });
      unanswered.delete(address);
      return answer;
    } catch (error) {
      // The key is kept after a refusal too, which does not use it up.
      const pause = RETRY_AFTER_MS[attempt];
      if (!(error instanceof Problem && error.outcomeUnknown) || pause === undefined) throw error;
      await new Promise((resolve) => setTimeout(resolve, pause));
    }
  }
}

/**
 * Writes, then has the page read again. Sent again after no reply, by itself or by the user,
 * the same request carries the same idempotency key.
 */
export async function send<M extends WriteMethod, P extends PathOf<M>>(
  method: M,
  path: P,
  ...[input]: Given<M, P>
): Promise<Reply<M, P>> {
  try {
    return (await write(method, path, input)).data as Reply<M, P>;
  } finally {
    // A refusal often means that the page was out of date.
    void refresh();
  }
}

/** `send`, for a market document that is answered in XML whether it is accepted or not. */
export async function exchangeDocument<P extends PathOf<'put'>>(
  path: P,
  ...[input]: Given<'put', P>
): Promise<{ isAccepted: boolean; xml: string }> {
  const { data, response } = await write('put', path, input, 'text').finally(() => void refresh());
  return { isAccepted: response.ok, xml: data as string };
}

export function saveFile(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Saves a route's reply, under the name that the server gives it or else under `name`. */
export async function download<P extends PathOf<'get'>>(
  path: P,
  ...[input, name]: Given<'get', P, [name?: string]>
): Promise<void> {
  const { data, response } = await request('get', path, input, { parseAs: 'blob' });
  const given = /filename="([^"]+)"/.exec(response.headers.get('content-disposition') ?? '')?.[1];
  saveFile(given ?? name ?? response.url.replace(/^.*\/|\?.*$/g, ''), data as Blob);
}
