import type { Page } from '#platform';

export class ApiError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** The demo uses the product as every client does, through its public API. */
export class Api {
  constructor(
    readonly url: string,
    readonly key?: string,
  ) {}

  /** A body that is text is a file. */
  async send<Reply>(
    method: string,
    path: string,
    body?: object | string,
    idempotencyKey?: string,
  ): Promise<Reply> {
    const response = await fetch(this.url + path, {
      method,
      headers: {
        'content-type': 'application/json',
        ...(this.key && { 'x-api-key': this.key }),
        ...(idempotencyKey && { 'idempotency-key': idempotencyKey }),
      },
      body: typeof body === 'object' ? JSON.stringify(body) : body,
    });
    const reply: unknown = await response.json();
    if (response.ok) return reply as Reply;
    const { detail } = reply as { detail: string };
    throw new ApiError(response.status, `${method} ${path} was refused: ${detail}`);
  }

  /** The first page, which in a demo is all of them. */
  async list<Item>(path: string): Promise<Item[]> {
    return (await this.send<Page<Item>>('GET', path)).items;
  }

  async isSignedIn(): Promise<boolean> {
    try {
      await this.send('GET', '/v1/me');
      return true;
    } catch (error) {
      if (error instanceof ApiError && error.status === 401) return false;
      throw error;
    }
  }
}
