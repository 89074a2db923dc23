import { request } from 'node:https';
import { isIP, type LookupFunction } from 'node:net';

interface Post {
  url: URL;
  /** Already judged. The name is not resolved again, so a second answer cannot lead elsewhere. */
  addresses: readonly string[];
  headers: Record<string, string>;
  body: Buffer;
}

/** Gives the reply's status. It follows no redirect, uses no proxy and reads no body. */
export function httpsPost(post: Post, signal: AbortSignal): Promise<number> {
  const { url, headers, body } = post;
  const all = post.addresses.map((address) => ({ address, family: isIP(address) }));
  const lookup: LookupFunction = (_, options, answer) => {
    setImmediate(() => {
      if (options.all) answer(null, all);
      else answer(null, all[0]?.address ?? '', all[0]?.family);
    });
  };
  return new Promise((resolve, reject) => {
    const call = request(url, { method: 'POST', headers, lookup, signal, agent: false });
    call.on('response', (response) => {
      resolve(response.statusCode ?? 0);
      response.destroy();
    });
    call.on('error', (error) => reject(signal.aborted ? (signal.reason as Error) : error));
    // A reply that switches protocols gives neither of those events.
    call.on('close', () => reject(new Error('The connection closed without an answer')));
    call.end(body);
  });
}
