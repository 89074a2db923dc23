/** As large as an uploaded file may be. */
export const MAX_REPLY_BYTES = 32 * 1024 * 1024;

export interface HttpRequest {
  url: URL;
  headers: Record<string, string>;
  timeoutMs: number;
}

export type HttpOutcome =
  | { kind: 'reply'; status: number; headers: Headers; body: Buffer }
  | { kind: 'too-large' }
  | { kind: 'dropped' | 'no-reply'; cause: string };

const DROPPED = /^(ECONNRESET|EPIPE|UND_ERR_SOCKET|UND_ERR_RES_CONTENT_LENGTH_MISMATCH)$/;

async function outcomeOf(response: Response): Promise<HttpOutcome> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
    bytes += chunk.length;
    if (bytes > MAX_REPLY_BYTES) return { kind: 'too-large' };
    chunks.push(chunk);
  }
  const { status, headers } = response;
  return { kind: 'reply', status, headers, body: Buffer.concat(chunks) };
}

/** Only an error's code is used, because its message may quote the address, and so the token. */
function failureOf(error: unknown): HttpOutcome {
  const { code = 'no code' } = (error as { cause?: { code?: string } }).cause ?? {};
  return DROPPED.test(code)
    ? { kind: 'dropped', cause: 'the connection was dropped' }
    : { kind: 'no-reply', cause: `the connection failed (${code})` };
}

/** One request, with no redirect followed. It throws only when the instance is stopping. */
export async function httpGet(request: HttpRequest, stopping: AbortSignal): Promise<HttpOutcome> {
  const { url, headers, timeoutMs } = request;
  stopping.throwIfAborted();
  // On Node 20, `AbortSignal.any` can lose a timeout to the garbage collector.
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  const timer = setTimeout(abort, timeoutMs);
  stopping.addEventListener('abort', abort);
  try {
    const { signal } = controller;
    return await outcomeOf(await fetch(url, { headers, redirect: 'manual', signal }));
  } catch (error) {
    stopping.throwIfAborted();
    if (!controller.signal.aborted) return failureOf(error);
    return { kind: 'no-reply', cause: `there was no whole reply within ${timeoutMs} ms` };
  } finally {
    clearTimeout(timer);
    stopping.removeEventListener('abort', abort);
  }
}
