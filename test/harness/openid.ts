import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

const CLIENT = { clientId: 'tieline', clientSecret: 'a client secret: only for tests' };

/** Gives the settings that Tieline needs for it. It listens on 127.0.0.1, under the name given. */
export async function startProvider(redirectUri: string, host = '127.0.0.1') {
  const script = join(__dirname, 'openid-provider.mjs');
  const child = fork(script, [host, CLIENT.clientSecret, redirectUri], {
    execArgv: [],
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  const exited = once(child, 'exit');
  const [issuer] = await Promise.race([once(child, 'message'), exited]);
  if (typeof issuer !== 'string') throw new Error('The OpenID provider did not start');
  const stop = async () => {
    child.kill();
    await exited;
  };
  return { settings: { issuer, ...CLIENT }, stop };
}

export interface Vouched {
  sub: string;
  email: string;
  verified?: boolean;
}

/** Signs in at the provider as a new browser would. Gives the query with which it is sent back. */
export async function visitProvider(url: string, { sub, email, verified = true }: Vouched) {
  const cookies = new Map<string, string>();
  const go = async (to: string, body?: URLSearchParams) => {
    const headers = { cookie: [...cookies.values()].join('; ') };
    const reply = await fetch(to, {
      method: body ? 'POST' : 'GET',
      body,
      headers,
      redirect: 'manual',
    });
    for (const [pair] of reply.headers.getSetCookie().map((cookie) => cookie.split(';'))) {
      cookies.set(pair.split('=')[0], pair);
    }
    if (reply.status !== 303) throw new Error(`The provider said: ${await reply.text()}`);
    return new URL(reply.headers.get('location'), to);
  };
  const page = await go(url);
  const onward = await go(page.href, new URLSearchParams({ sub, email, verified: `${verified}` }));
  return (await go(onward.href)).search;
}
