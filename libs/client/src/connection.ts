import { setMaxListeners } from 'node:events';
import { NoAnswer, Refused } from './errors';
import { RequestSigner, type PrivateKey } from './request-signer';
import { fetchWithRetries, type RetryOptions } from './retries';
import type { Schemas } from './schemas';

export interface ConnectionOptions extends RetryOptions {
  /** The platform's address, such as `https://tieline.example`. */
  url: string;
  apiKey?: string;
  /** For an API key that was made with a `publicKey`. */
  privateKey?: PrivateKey;
}

/** Requests to one platform, as one caller. */
export class Connection {
  readonly url: string;
  readonly apiKey?: string;
  readonly signer?: RequestSigner;
  private readonly closing = new AbortController();

  constructor(private readonly options: ConnectionOptions) {
    this.url = options.url.replace(/\/+$/, '');
    this.apiKey = options.apiKey;
    if (options.apiKey && options.privateKey !== undefined) {
      this.signer = new RequestSigner(options.apiKey, options.privateKey);
    }
    setMaxListeners(0, this.closed);
  }

  get closed(): AbortSignal {
    return this.closing.signal;
  }

  fetch(request: Request): Promise<Response> {
    if (this.apiKey) request.headers.set('x-api-key', this.apiKey);
    return fetchWithRetries(request, this.options, this.closed, (body) =>
      this.signer?.signRequest(request.method, this.targetOf(request), request.headers, body),
    );
  }

  /** A body of bytes or text is a file. Any other is sent as JSON. */
  async send<Reply>(
    method: string,
    path: string,
    body?: object | string,
    idempotencyKey?: string,
  ): Promise<Reply> {
    const isFile = typeof body === 'string' || ArrayBuffer.isView(body);
    const request = new Request(this.url + path, {
      method,
      headers: {
        'content-type': isFile ? 'application/octet-stream' : 'application/json',
        ...(idempotencyKey !== undefined && { 'idempotency-key': idempotencyKey }),
      },
      body: isFile ? (body as string | Uint8Array) : JSON.stringify(body),
    });
    const response = await this.accepted(request);
    return (await response.json().catch(() => {
      throw this.strangeReply(request, response);
    })) as Reply;
  }

  async download(path: string): Promise<Uint8Array> {
    return new Uint8Array(await (await this.accepted(new Request(this.url + path))).arrayBuffer());
  }

  /** Every item, page by page. */
  async list<Item>(path: string): Promise<Item[]> {
    const items: Item[] = [];
    for (let cursor = ''; ;) {
      const page = await this.send<{ items: Item[]; next: number | null }>('GET', path + cursor);
      items.push(...page.items);
      if (page.next === null) return items;
      cursor = `${path.includes('?') ? '&' : '?'}after=${page.next}`;
    }
  }

  close(): void {
    this.closing.abort();
  }

  /** As the platform sees it: a proxy that serves it under a path takes that path off. */
  private targetOf(request: Request): string {
    const { pathname, search } = new URL(request.url);
    return pathname.slice(new URL(`${this.url}/`).pathname.length - 1) + search;
  }

  private async accepted(request: Request): Promise<Response> {
    const response = await this.fetch(request);
    if (response.ok) return response;
    if (!response.headers.get('content-type')?.startsWith('application/problem+json')) {
      throw this.strangeReply(request, response);
    }
    throw new Refused((await response.json()) as Schemas['Problem']);
  }

  private strangeReply({ headers }: Request, { status }: Response): NoAnswer {
    const cause = `${this.url} replied with status ${status}, but not as Tieline does`;
    return new NoAnswer(cause, headers.get('idempotency-key') ?? undefined);
  }
}
