import { isSameOrigin } from '../base-address';
import { settingsOf } from '../feed-settings';
import type { FeedName } from '../feed.dto';
import type { FeedRecord } from '../feed.entity';
import type { Call, Reply } from '../publishers/publisher';
import type { Setback } from './back-off';
import { CallFailed, describeReply, FetchStopped } from './failures';
import type { FeedState } from './feed-state';
import { httpGet, MAX_REPLY_BYTES } from './http-get';
import { withoutToken, withToken } from './token';

const MAX_TRIES = 5;
const MAX_REDIRECTS = 3;
const REDIRECTS = [301, 302, 303, 307, 308];

function addressOf({ path, query = {} }: Call, baseUrl: string): URL {
  const url = new URL(baseUrl.replace(/\/+$/, '') + path);
  for (const [name, values] of Object.entries(query)) {
    for (const value of [values].flat()) url.searchParams.append(name, value);
  }
  return url;
}

/** Makes a feed's calls, one at a time. Its settings are read anew for each. */
export class PublisherClient {
  /** Retries and redirects count. */
  calls = 0;

  constructor(
    private readonly feed: FeedName,
    private readonly state: FeedState,
    private readonly signal: AbortSignal,
  ) {}

  async get(call: Call): Promise<Reply> {
    let [failures, redirects] = [0, 0];
    let redirected: URL | undefined;
    for (;;) {
      const record = await this.state.nextTurn(this.feed, this.signal);
      const { baseUrl } = settingsOf(record);
      const url = redirected ?? addressOf(call, baseUrl);
      // Checked at the moment of sending, against the address that the token was saved with.
      if (!isSameOrigin(url.href, baseUrl)) {
        const origin = withoutToken(url.origin, record);
        throw new FetchStopped(`A redirect to another origin, ${origin}, is not followed`);
      }
      const answer = await this.send(call, url, record);
      if ('body' in answer) return answer;
      if (answer instanceof URL) {
        redirects += 1;
        if (redirects > MAX_REDIRECTS) throw new CallFailed(call, 'it is redirected without end');
        redirected = answer;
        continue;
      }
      failures += 1;
      await this.state.backOff(record, answer, failures);
      if (failures === MAX_TRIES) {
        throw new FetchStopped(`${call.name} was tried ${MAX_TRIES} times: ${answer.cause}`);
      }
    }
  }

  private async send(call: Call, url: URL, record: FeedRecord): Promise<Reply | URL | Setback> {
    const request = { ...withToken(url, record), timeoutMs: settingsOf(record).timeoutMs };
    this.calls += 1;
    const outcome = await httpGet(request, this.signal);
    if (outcome.kind === 'too-large') {
      throw new CallFailed(call, `the reply has more than ${MAX_REPLY_BYTES} bytes`);
    }
    if (outcome.kind !== 'reply') {
      return { cause: outcome.cause, sign: outcome.kind === 'dropped' ? 'dropped' : undefined };
    }

    const { status, headers } = outcome;
    const location = headers.get('location');
    if (REDIRECTS.includes(status) && location !== null && URL.canParse(location, url.href)) {
      return new URL(location, url);
    }
    // Latin-1 keeps every other byte as it is.
    const body = Buffer.from(withoutToken(outcome.body.toString('latin1'), record), 'latin1');
    const reply = { status, body, isRedacted: !body.equals(outcome.body) };
    if (status === 401 || status === 403) {
      const advice = record.token === null ? '' : ', so check the token';
      throw new FetchStopped(`Access was refused${advice} (${describeReply(reply)})`);
    }
    if (status !== 408 && status !== 429 && status < 500) return reply;
    const sign = status === 429 ? 'too-many-requests' : undefined;
    return { cause: describeReply(reply), sign, retryAfter: headers.get('retry-after') };
  }
}
