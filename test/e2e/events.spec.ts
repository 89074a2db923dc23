import { connect } from '../harness/database';
import { eventually } from '../harness/eventually';
import { offer, useMarket } from '../harness/market';
import { faultsOf, HTTP, User } from '../harness/user';

const market = useMarket();
const lastSeq = async (user) => (await user.list('/v1/events')).at(-1).seq;

describe('notices', () => {
  it('sends each organisation on its socket what its feed lists, from any instance', async () => {
    const second = await market.startInstance();
    const users = [market.ash, market.birch.at(second.url), market.trader, market.owner];
    const after = await lastSeq(market.auditor);
    const sockets = await Promise.all(users.map((user) => user.connect()));
    await market.run({}, [market.ash, [offer(10, '90')]]);

    const feeds = await Promise.all(users.map((user) => user.list('/v1/events', after)));
    await eventually(() => expect(sockets.map(({ events }) => events)).toEqual(feeds));
    expect(feeds.map((feed) => feed.map(({ type }) => type).join(' '))).toEqual([
      'auction.opened bids.submitted trade.scheduled auction.closed',
      'auction.opened auction.closed',
      'auction.opened bids.submitted clock.advanced auction.cleared trade.scheduled auction.closed',
      '',
    ]);
    expect(Object.keys(feeds[0][0])).toEqual(['seq', 'type', 'at', 'data']);
    await second.stop();
  });

  it('sends what was missed first, and then the rest, with no gap or repeat', async () => {
    const { id } = await market.open();
    const after = await lastSeq(market.ash);
    const sockets = [];
    for (let mw = 1; mw <= 30; mw += 1) {
      if (mw % 5 === 0) sockets.push(market.ash.connect({ after }));
      await HTTP.submit(market.ash, id, [offer(mw, '90')]);
    }
    const feed = await market.ash.list('/v1/events?limit=7', after);
    expect(feed.map(({ data }) => data.version)).toEqual(
      Array.from({ length: 30 }, (_, n) => n + 1),
    );
    for (const { events } of await Promise.all(sockets)) {
      await eventually(() => expect(events).toEqual(feed));
    }
  });

  it('does not skip an entry that commits after a later one was read', async () => {
    const slow = await connect(market.databaseUrl);
    await slow.query(`BEGIN; INSERT INTO platform.journal_inbox (type, audience, data)
      VALUES ('settings.changed', '{participants}', '{"changes": []}')`);
    await market.open();
    const cursor = await lastSeq(market.ash);
    const { events } = await market.ash.connect({ after: cursor });
    await slow.query('COMMIT');
    await slow.end();

    await eventually(() => expect(events).toMatchObject([{ type: 'settings.changed' }]));
    expect(await market.ash.list('/v1/events', cursor)).toEqual(events);
  });

  it('catches up on more than one batch', async () => {
    const after = await lastSeq(market.cedar);
    const writer = await connect(market.databaseUrl);
    await writer.query(`INSERT INTO platform.journal_inbox (type, audience, data)
      SELECT 'participant.limits-set', '{participant:CEDAR}', json_build_object('n', n)
      FROM generate_series(0, 2499) n`);
    await writer.end();
    const feed = await market.cedar.list('/v1/events', after);
    expect(feed.map(({ data }) => data.n)).toEqual([...Array(2500).keys()]);
    const { events } = await market.cedar.connect({ after });
    await eventually(() => expect(events.length).toBe(2500));
    expect(events).toEqual(feed);
  });
});

describe('a socket', () => {
  it.each([
    ['no key', { apiKey: undefined }, 'not-signed-in'],
    ['an unknown key', { apiKey: 'x'.repeat(40) }, 'not-signed-in'],
    ['a key that is no text', { apiKey: {} }, 'not-signed-in'],
    ['a bad position', { after: 'soon' }, 'invalid-values'],
  ])('is turned away with %s', async (_, auth, code) => {
    await expect(market.ash.connect(auth)).rejects.toMatchObject({ data: { code } });
  });

  it('is lost with its key, while the same organisation keeps its others', async () => {
    const holder = { name: 'Leaver', role: 'participant', participant: 'ASH' };
    const { id, key } = await market.admin.does('POST', '/v1/api-keys', holder);
    const leaver = new User(market.server.url, key);
    const [lost, kept] = [await leaver.connect(), await market.ash.connect()];
    await market.admin.does('DELETE', `/v1/api-keys/${id}`);
    await eventually(() => expect(lost.socket.connected).toBe(false));
    await leaver.send('GET', '/v1/me').expect(401);
    expect(kept.socket.connected).toBe(true);
  });

  it('tells a participant of each key made in its name', async () => {
    const [own, other] = [await market.ash.connect(), await market.birch.list('/v1/events')];
    await market.addUser({ role: 'participant', participant: 'ASH' });
    await eventually(() => expect(own.events).toMatchObject([{ type: 'api-key.created' }]));
    expect(await market.birch.list('/v1/events')).toEqual(other);
  });

  it("sends new events to a client whose last number is past the journal's end", async () => {
    const { events } = await market.ash.connect({ after: 1e9 });
    await market.open();
    await eventually(() => expect(events).toMatchObject([{ type: 'auction.opened' }]));
  });

  it('answers every message, however malformed, and stays open', async () => {
    const { id: auction } = await market.open();
    const { socket } = await market.ash.connect();
    const answer = async (message, ...payload) => {
      const reply = await socket.emitWithAck(message, ...payload);
      return [`${reply.status} ${reply.code}`, ...faultsOf(reply)];
    };
    const envelope = { auction, idempotencyKey: 'k' };
    for (const payload of [
      [],
      [null],
      ['bids'],
      [[]],
      [envelope, envelope],
      [{ ...envelope, bids: '\0' }],
    ]) {
      expect(await answer('bids:submit', ...payload)).toEqual(['rejected unreadable']);
    }
    expect(await answer('bids:submit', { auction: 7, bids: 'x' })).toEqual([
      'rejected invalid-values',
      'auction wrong-type',
      'idempotencyKey required',
      'bids wrong-type',
    ]);
    expect(await answer('bids:submit', { ...envelope, bids: [], x: 1 })).toEqual([
      'rejected non-compliant',
      'x unknown-field',
    ]);
    expect(await answer('bids:cancel', { ...envelope, bids: [] })).toEqual([
      'rejected invalid-values',
      'bids unknown-field',
    ]);
    expect(await answer('bids:submit', { ...envelope, bids: 'x'.repeat(5 << 20) })).toEqual([
      'rejected too-large',
    ]);
    expect((await socket.emitWithAck('bids:cancel', envelope)).version).toBe(1);
  });

  it('takes its messages in the order sent', async () => {
    const { id: auction } = await market.open();
    const { socket } = await market.ash.connect();
    const sizes = [90, 1, 60, 2, 30, 3];
    const acks = await Promise.all(
      sizes.map((size) => {
        const bids = Array(size).fill(offer(1, '90'));
        return socket.emitWithAck('bids:submit', {
          auction,
          idempotencyKey: `order ${size}`,
          bids,
        });
      }),
    );
    expect(acks.map(({ version }) => version)).toEqual([1, 2, 3, 4, 5, 6]);
  });
});
