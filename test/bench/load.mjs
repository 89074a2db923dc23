// Senders that each wait for one answer before they send the next.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { io } from 'socket.io-client';
import { percentile } from './figures.mjs';
import { bidsOf } from './market.mjs';

const WARM_UP_MS = 8000;
const SETS = Array.from({ length: 90 }, (_, number) => bidsOf(number));
const BODIES = SETS.map((bids) => JSON.stringify({ bids }));

/** On a bare connection, since Node's HTTP client would take much of the two cores from the server. */
export async function httpSender(url, auction, key) {
  const { hostname, port } = new URL(url);
  const connection = connect({ host: hostname, port, noDelay: true }).setEncoding('latin1');
  await once(connection, 'connect');
  let [received, waiting] = ['', undefined];
  connection.on('error', (error) => waiting.reject(error));
  connection.on('data', (chunk) => {
    received += chunk;
    const length = /content-length: (\d+)/i.exec(received)?.[1];
    const start = received.indexOf('\r\n\r\n') + 4;
    if (start < 4 || received.length < start + Number(length)) return;
    if (received.startsWith('HTTP/1.1 200')) waiting.resolve();
    else waiting.reject(new Error(received));
    received = '';
  });
  const send = (number) =>
    new Promise((resolve, reject) => {
      waiting = { resolve, reject };
      const body = BODIES[number % BODIES.length];
      connection.write(
        `PUT /v1/auctions/${auction}/bids HTTP/1.1\r\nHost: ${hostname}\r\nX-API-Key: ${key}\r\n` +
          `Idempotency-Key: ${randomUUID()}\r\nContent-Type: application/json\r\n` +
          `Content-Length: ${body.length}\r\n\r\n${body}`,
      );
    });
  return { send, close: () => connection.destroy() };
}

export async function connectSocket(url, apiKey) {
  const socket = io(url, {
    transports: ['websocket'],
    forceNew: true,
    reconnection: false,
    auth: { apiKey },
  });
  await new Promise((resolve, reject) =>
    socket.once('connect', resolve).once('connect_error', reject),
  );
  return socket;
}

export async function socketSender(url, auction, key) {
  const socket = await connectSocket(url, key);
  const send = async (number) => {
    const message = { auction, idempotencyKey: randomUUID(), bids: SETS[number % SETS.length] };
    const answer = await socket.emitWithAck('bids:submit', message);
    if (answer.status !== 'positive') throw new Error(JSON.stringify(answer));
  };
  return { send, close: () => socket.close() };
}

/** The rate and the p99 of the senders together while `during` runs, after they have warmed up. */
export async function measureLoad(senders, during = () => sleep(10_000)) {
  const times = [];
  let isOver = false;
  const sending = Promise.all(
    senders.map(async ({ send, close }, first) => {
      for (let number = first; !isOver; number += 1) {
        const start = performance.now();
        await send(number);
        times.push(performance.now() - start);
      }
      await close();
    }),
  );
  await Promise.race([sending, sleep(WARM_UP_MS)]);
  const [start, skipped] = [performance.now(), times.length];
  await Promise.race([sending, during()]);
  isOver = true;
  await sending;
  const seconds = (performance.now() - start) / 1000;
  return {
    rate: (times.length - skipped) / seconds,
    p99: percentile(times.slice(skipped), 99),
    seconds,
    sent: times.length,
  };
}
