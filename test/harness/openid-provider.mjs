// A real OpenID provider, run as a child process because it is an ES module. Its sign-in page
// believes whatever is typed. Arguments: its host name, the client's secret and the redirect URI.
import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { URLSearchParams } from 'node:url';
import Provider from 'oidc-provider';

const PAGE = `<!doctype html><title>Provider</title><link rel="icon" href="data:,"><form method="post">
  <label>Subject <input name="sub"></label> <label>Address <input name="email"></label>
  <input type="hidden" name="verified" value="true"><button>Continue</button></form>`;

const [host, secret, redirectUri] = process.argv.slice(2);
const server = createServer();
await once(server.listen(0, '127.0.0.1'), 'listening');
const issuer = `http://${host}:${server.address().port}`;
const people = new Map();
const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
const provider = new Provider(issuer, {
  clients: [{ client_id: 'tieline', client_secret: secret, redirect_uris: [redirectUri] }],
  claims: { email: ['email', 'email_verified'] },
  cookies: { keys: ['only for tests'] },
  features: { devInteractions: { enabled: false } },
  findAccount: (_, accountId) => ({ accountId, claims: () => people.get(accountId) }),
  jwks: { keys: [privateKey.export({ format: 'jwk' })] },
  pkce: { required: () => true },
});
const callback = provider.callback();

server.on('request', async (request, response) => {
  if (!request.url.startsWith('/interaction/')) return callback(request, response);
  if (request.method === 'GET') return response.setHeader('content-type', 'text/html').end(PAGE);
  const { sub, email, verified } = Object.fromEntries(new URLSearchParams(await text(request)));
  people.set(sub, { sub, email, email_verified: verified === 'true' });
  const grant = new provider.Grant({ accountId: sub, clientId: 'tieline' });
  grant.addOIDCScope('openid email');
  const result = { login: { accountId: sub }, consent: { grantId: await grant.save() } };
  return provider.interactionFinished(request, response, result);
});
process.on('disconnect', () => process.exit());
process.send(issuer);
