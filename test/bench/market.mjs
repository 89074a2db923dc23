// An invented market, set up through the API.
import { ADMIN_KEY } from './processes.mjs';

export const LINKS = ['IFA1', 'IFA2', 'BN', 'NEMO', 'EL', 'VKL'];
export const HOUR = { start: '2040-01-14T17:00:00Z', end: '2040-01-14T18:00:00Z' };

/** A key's holder, as a function that gives the body of a request that must succeed. */
export function holder(url, key) {
  const send = async (method, path, body) => {
    const isFile = Buffer.isBuffer(body);
    const reply = await fetch(`${url}/v1${path}`, {
      method,
      headers: {
        'x-api-key': key,
        'content-type': isFile ? 'application/octet-stream' : 'application/json',
      },
      body: isFile ? body : JSON.stringify(body),
    });
    if (!reply.ok) throw new Error(`${method} ${path}: ${reply.status} ${await reply.text()}`);
    return reply.headers.get('content-type').includes('json') ? reply.json() : reply.text();
  };
  return Object.assign(send, { key });
}

export async function openMarket(url, participantCount) {
  const admin = holder(url, ADMIN_KEY);
  const keyFor = async (role, more) =>
    holder(url, (await admin('POST', '/api-keys', { name: role, role, ...more })).key);
  const participants = [];
  for (let number = 1; number <= participantCount; number += 1) {
    const code = `P${number}`;
    await admin('POST', '/participants', {
      code,
      name: `${code} (invented)`,
      interconnectors: LINKS,
      emailDomains: [],
    });
    await admin('POST', `/participants/${code}/registration`, {
      gtmaSignedOn: '2025-01-06',
      testTradePassedOn: '2025-01-13',
    });
    participants.push(await keyFor('participant', { participant: code }));
  }
  return { admin, trader: await keyFor('trader'), analyst: await keyFor('analyst'), participants };
}

export function openAuction({ trader }) {
  const lot = {
    direction: 'buy',
    volumeMw: 1000,
    interconnectors: LINKS,
    ...HOUR,
    defaultPrice: '75.00',
  };
  return trader('POST', '/auctions', { lots: [lot], windowMinutes: 60 });
}

/** Ten bids, which differ with the number. */
export function bidsOf(number) {
  return Array.from({ length: 10 }, (_, n) => ({
    type: 'offer',
    volumeMw: 10 + ((number + n) % 90),
    interconnectors: [LINKS[n % LINKS.length]],
    ...HOUR,
    price: `${60 + n}.${10 + (number % 90)}`,
  }));
}
