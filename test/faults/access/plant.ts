import { bidDocument, sendDocument } from '../../harness/bid-document';
import { CORRIDOR } from '../../harness/capacity';
import { offersCsv } from '../../harness/fallback';
import { offer } from '../../harness/market';
import { CAPACITY } from '../../harness/rights';
import { call } from '../../harness/routes';
import { HTTP, SOCKET, type User } from '../../harness/user';
import type { Canaries } from './canaries';
import type { Scene } from './scene';

export const RETRY_KEY = 'cedar-1';

/** Canaries named `standing …` enter a clearing. The others never do. */
export async function plant({ market, has }: Scene, canaries: Canaries, elm: User) {
  const { cedar } = market;
  const { auction, sale } = has;
  const kinds = {
    trade: {
      ...{ id: auction.id, path: auction.path },
      bidOf: ({ volumeMw, price }) => offer(volumeMw, price),
      fileOf: ({ volumeMw, price }) => offersCsv([volumeMw, price]),
    },
    capacity: {
      ...{ id: sale.id, path: sale.path },
      bidOf: (canary) => canary,
      fileOf: ({ volumeMw, price }) => `Volume (MW),Price (€/MWh)\n${volumeMw},${price}\n`,
    },
  };

  const document = canaries.plant('capacity document');
  const points = { 1: [document.volumeMw, document.price] };
  const sent = await sendDocument(
    cedar,
    sale as never,
    bidDocument(sale, [{ points, resolution: 'P7D' }]),
  );
  expect(sent).toMatchObject({ status: 200 });

  for (const [kind, { id, path, bidOf, fileOf }] of Object.entries(kinds)) {
    const bids = (name: string) => [bidOf(canaries.plant(`${name} ${kind}`))];
    const file = (name: string, more = '') =>
      Buffer.from(fileOf(canaries.plant(`${name} ${kind}`)) + more);
    const gives = async (status: number, method: string, ending: string, body, key?: string) => {
      expect(await call(cedar, method, `${path}/bids${ending}`, body, key)).toMatchObject({
        status,
      });
    };
    // Each fault's message can quote the value.
    const faulty = (name: string) =>
      bids(name).flatMap((bid) => [bid, bid, { ...bid, price: `${bid.price}1`, start: bid.price }]);

    await gives(200, 'POST', '/check', { bids: bids('checked') });
    await gives(200, 'PUT', '/file', file('file'));
    expect((await SOCKET.submit(cedar, id, bids('socket'))).status).toBe('positive');
    await gives(200, 'PUT', '', { bids: bids('standing') }, `${RETRY_KEY} ${kind}`);
    await gives(422, 'PUT', '', { bids: faulty('refused') });
    await gives(422, 'PUT', '/file', file('refused file', 'x,y\n'));
    expect((await SOCKET.submit(cedar, id, faulty('refused socket'))).code).toBe('non-compliant');
    await gives(400, 'PUT', '', Buffer.from(JSON.stringify(bids('unreadable')).slice(0, -1)));
    await gives(409, 'PUT', '', { bids: bids('conflicting') }, `${RETRY_KEY} ${kind}`);
  }

  const second = [kinds.trade.bidOf(canaries.plant('standing second trade'))];
  expect((await SOCKET.submit(elm, auction.id, second)).status).toBe('positive');
  const defaults = `${CAPACITY}/default-bids/${CORRIDOR.interconnector}/to-gb/weekly`;
  await elm.does('PUT', defaults, { bids: [canaries.plant('standing default capacity')] });
  const cancelled = [kinds.trade.bidOf(canaries.plant('in a cancelled auction'))];
  expect((await HTTP.submit(cedar, has.cancelled.id, cancelled)).status).toBe('positive');
}
