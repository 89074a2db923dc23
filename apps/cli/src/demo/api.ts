import { NoAnswer, Refused, TielineClient } from '#client';

export class ApiError extends Error {
  constructor(
    readonly status: number | undefined,
    message: string,
  ) {
    super(message);
  }
}

/** The demo uses the product as every client does, through its public API. */
export class Api extends TielineClient {
  constructor(
    url: string,
    readonly key?: string,
  ) {
    // The server is in this process: a slow reply will come, and a lost one means it has stopped.
    super({ url, apiKey: key, attemptMs: 300_000, retryForMs: 2000 });
  }

  /** A refusal names the step that it stopped. */
  override async send<Reply>(...request: Parameters<TielineClient['send']>): Promise<Reply> {
    try {
      return await super.send<Reply>(...request);
    } catch (error) {
      const step = `${request[0]} ${request[1]}`;
      if (error instanceof NoAnswer) throw new ApiError(undefined, `${step}: ${error.message}`);
      if (!(error instanceof Refused)) throw error;
      throw new ApiError(error.status, `${step} was refused: ${error.message}`);
    }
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
