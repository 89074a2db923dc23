import { connect } from '../harness/database';
import { eventually } from '../harness/eventually';
import { offer, useMarket } from '../harness/market';
import { addPerson } from '../harness/people';
import { HTTP, SOCKET } from '../harness/user';

const market = useMarket();

const entriesOf = (auction: string) =>
  market.auditor.list(`/v1/journal?auction=${auction}&type=bids`);

const logLines = () =>
  market.server.output.stderr
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));

describe('the journal', () => {
  it('records who bid or was refused, when, and with which credential and channel', async () => {
    const person = await addPerson(market.admin, { role: 'participant', participant: 'ASH' });
    const { id: keyId } = await market.ash.get('/v1/me');
    const { id, path, bidDeadline, openedAt } = await market.open();
    await HTTP.submit(market.ash, id, [offer(10, '80.00')]);
    await SOCKET.submit(market.ash, id, [offer(10, '81.00')]);
    await person.does('PUT', `${path}/bids`, { bids: [offer(10, '82.00')] });
    await HTTP.submit(market.ash, id, [offer(-1, '4321.98')]);
    await SOCKET.submit(market.ash, id, [offer(-1, '4321.98')]);
    await market.ash.send('PUT', `${path}/bids/file`).type('text/csv').send('not,bids\n4321.98,1');
    await market.advanceTo(bidDeadline);
    await SOCKET.submit(market.ash, id, [offer(10, '4321.98')]);

    const entries = await entriesOf(id);
    const [session] = await person.list('/v1/account/sessions');
    expect(
      entries.map(({ type, data, channel, actor }) => [
        type,
        data.code,
        channel,
        actor.keyId,
        actor.sessionId,
      ]),
    ).toEqual([
      ['bids.submitted', undefined, 'http', keyId, undefined],
      ['bids.submitted', undefined, 'socket', keyId, undefined],
      ['bids.submitted', undefined, 'http', person.id, session.id],
      ['bids.refused', 'non-compliant', 'http', keyId, undefined],
      ['bids.refused', 'non-compliant', 'socket', keyId, undefined],
      ['bids.refused', 'non-compliant', 'http', keyId, undefined],
      ['bids.refused', 'deadline-passed', 'socket', keyId, undefined],
    ]);
    const times = [openedAt, entries[0].at, bidDeadline, entries.at(-1).at].map(Date.parse);
    expect(times).toEqual(times.toSorted((a, b) => a - b));
    expect(JSON.stringify(entries)).not.toContain('4321');
    expect((await market.trader.eventsOf(id)).map(({ type }) => type)).not.toContain(
      'bids.refused',
    );
  });

  it('lets bids be acknowledged while the chain is held up', async () => {
    const { id } = await market.open();
    const holder = await connect(market.databaseUrl);
    await holder.query("SELECT pg_advisory_lock(hashtextextended('journal', 0))");
    for (const version of [1, 2, 3]) {
      expect(await HTTP.submit(market.ash, id, [offer(version, '80.00')])).toMatchObject({
        version,
      });
    }
    await holder.end();
    expect(await entriesOf(id)).toHaveLength(3);
  });
});

describe('the log', () => {
  it('is JSON, and gives a request the id of its reply and its journal entry, and nothing of what it held', async () => {
    const { id, path } = await market.open();
    const { headers } = await market.ash.send('PUT', `${path}/bids`, {
      bids: [offer(10, '8765.43')],
    });
    const requestId = headers['x-request-id'];
    await market.ash.send('GET', '/v1/me?token=8765.43').set('X-Request-Id', 'from-the-proxy');
    await SOCKET.submit(market.ash, id, [offer(10, '8765.43')]);
    const [overHttp, overSocket] = (await entriesOf(id)).map(({ actor }) => actor.requestId);
    expect(overHttp).toBe(requestId);

    const lineOf = (wanted) => logLines().find((line) => line.requestId === wanted);
    const who = { level: 'info', organisation: 'participant:ASH', status: 200 };
    await eventually(() => {
      expect(lineOf(requestId)).toMatchObject({ ...who, route: 'PUT /v1/auctions/:id/bids' });
      expect(lineOf('from-the-proxy')).toMatchObject({ status: 422, code: 'invalid-values' });
      expect(lineOf(overSocket)).toMatchObject({ ...who, channel: 'socket', route: 'bids:submit' });
    });
    expect(market.server.output.stderr).not.toContain('8765.43');
    expect(market.server.output.stderr).not.toContain(market.ash.key);
  });

  it('has each checkpoint', async () => {
    const { seq, signed } = await market.auditor.get('/v1/journal/checkpoint');
    await eventually(() =>
      expect(logLines()).toContainEqual(expect.objectContaining({ seq, signed })),
    );
  });
});

it('counts answers, sockets and backlogs for Prometheus', async () => {
  const figure = async (name) => {
    const { text } = await market.auditor
      .send('GET', '/metrics')
      .expect('content-type', /version=0.0.4/);
    return Number(
      text
        .split('\n')
        .find((line) => line.startsWith(`${name} `))
        ?.split(' ')
        .at(-1),
    );
  };
  for (let n = 0; n < 3; n += 1) await market.nobody.send('GET', '/v1/time').expect(200);
  await market.birch.connect();
  expect(
    await figure('tieline_request_seconds_count{channel="http",route="GET /v1/time",status="200"}'),
  ).toBe(3);
  await eventually(async () => expect(await figure('tieline_sockets')).toBe(1));
  const { seq } = await market.auditor.get('/v1/events/latest');
  expect(await figure('tieline_journal_entries')).toBe(seq);
  expect(await figure('process_resident_memory_bytes')).toBeGreaterThan(0);
});
