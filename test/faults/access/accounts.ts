import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import type { Market } from '../../harness/market';
import { addPerson } from '../../harness/people';

/** A webhook's address that hangs up on every call. */
export async function deafReceiver() {
  const server = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  await once(server.unref(), 'listening');
  return `https://127.0.0.1:${(server.address() as AddressInfo).port}/hook`;
}

/** An organisation's signed-in administrator, with a record of each kind that accounts have. */
export async function addAccount({ admin }: Market, membership: object, url: string) {
  const user = await addPerson(admin, { ...membership, managesUsers: true });
  const invited = { ...membership, name: 'A colleague', email: `colleague-${user.email}` };
  const colleague = await user.does('POST', '/v1/users', invited);
  const personalKey = await user.does('POST', '/v1/account/api-keys', { name: 'Mine' });
  const sharedKey = await user.does('POST', '/v1/organisation/api-keys', { name: 'Ours' });
  const hook = { url, events: ['api-key.revoked'] };
  const webhook = await user.does('POST', '/v1/me/webhooks', hook);
  await user.does('POST', `/v1/me/webhooks/${webhook.id}/test`);
  const [delivery] = await user.list('/v1/me/deliveries?channel=webhook');
  const [session] = await user.list('/v1/account/sessions');
  return { user, membership, colleague, personalKey, sharedKey, hook, webhook, delivery, session };
}
