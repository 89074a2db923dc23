import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, temporaryFolder, tieline } from '../harness/cli';
import { HOUR, lot, NEXT_HOUR, offer, useMarket } from '../harness/market';
import { faultsOf, refusalOf, type User } from '../harness/user';

const market = useMarket();

const HEADER = 'Participant,Bid Type,Volume (MW),Unit,Start Time,End Time,Price (£/MWh)';
const TIMES = '14/01/2040 17:00,14/01/2040 18:00';
const file = (...rows) => [HEADER, ...rows].join('\n');
const GOOD = file(`ASH (invented),Offer,100.5,BritNed,${TIMES},90`);

const put = (user: User, { path }, content, key?) =>
  user.send('PUT', `${path}/bids/file`, undefined, key).type('text/csv').send(content);
const command = (user: User, ...args) =>
  tieline(args, { env: { TIELINE_URL: user.url, TIELINE_API_KEY: user.key } });

function saved(content) {
  const name = join(temporaryFolder(), 'file.csv');
  writeFileSync(name, content);
  return name;
}

describe('a bid file', () => {
  it('is acknowledged, and replayed by its key even after the deadline', async () => {
    const auction = await market.open();
    const { body } = await put(market.ash, auction, GOOD, 'file-1').expect(200);
    expect(body).toMatchObject({ status: 'positive', version: 1, bids: [offer(100, '90.00')] });
    expect(body.warnings).toEqual(['Rounded down to whole MW: row 2, from 100.5 to 100 MW']);
    expect(await refusalOf(put(market.ash, auction, `${GOOD}1`, 'file-1'))).toEqual([
      '409 idempotency-conflict',
    ]);

    await market.advanceTo(auction.withdrawalOpensAt);
    expect((await put(market.ash, auction, GOOD, 'file-1')).body).toEqual(body);
    expect(await refusalOf(put(market.ash, auction, GOOD))).toEqual(['409 deadline-passed']);
    expect(await refusalOf(put(market.ash, auction, HEADER))).toEqual([
      '422 non-compliant',
      'file no-bids',
    ]);
    expect((await market.ash.get(`${auction.path}/bids`)).bids).toEqual(body.bids);
  });

  it('changes nothing when it is refused, checked or read', async () => {
    const auction = await market.open();
    await put(market.ash, auction, GOOD).expect(200);
    const before = await market.journalLength();
    const faulty = file(
      `BIRCH,Offer,301,BN,${TIMES},cheap`,
      `,Bid,5,BN,${TIMES},1`,
      `,Offer,5,BN,${TIMES},1`,
    );
    const faults = [
      'row 2, column G (Price (£/MWh)) not-a-number',
      'row 2, column A (Participant) wrong-participant',
      'row 2, column C (Volume (MW)) above-lot-volume',
      'row 3, column B (Bid Type) no-such-lot',
    ];
    const post = (route, content) =>
      market.ash.upload(`${auction.path}/bids/file/${route}`, content);
    expect(await refusalOf(put(market.ash, auction, faulty))).toEqual([
      '422 non-compliant',
      ...faults,
    ]);
    expect(await refusalOf(post('check', faulty))).toEqual(['422 non-compliant', ...faults]);
    expect(await refusalOf(put(market.ash, auction, file(`,Offer,5,EL,${TIMES},1`)))).toEqual([
      '422 non-compliant',
      'row 2, column D (Unit) no-such-lot',
    ]);
    expect(await refusalOf(put(market.ash, auction, '%PDF-1.7'))).toEqual([
      '422 non-compliant',
      'file unsupported-format',
    ]);
    expect(await refusalOf(put(market.ash, { path: '/v1/auctions/none' }, 'x'))).toEqual([
      '404 not-found',
    ]);

    const { rows } = (await post('read', faulty.replaceAll(',', '\t')).expect(200)).body;
    expect(
      rows.map((row) => [row.place, row.price, ...row.faults.map(({ field }) => field)]),
    ).toEqual([
      ['row 2', undefined, 'price', 'participant', 'volumeMw'],
      ['row 3', '1.00', 'type'],
      ['row 4', '1.00'],
    ]);
    expect(
      await market.ash.does('POST', `${auction.path}/bids/check`, { bids: [offer(7.5, 3)] }),
    ).toEqual({
      status: 'compliant',
      bids: [offer(7, '3.00')],
      warnings: [],
    });
    expect(await market.journalLength()).toBe(before);
    expect((await market.ash.get(`${auction.path}/bids`)).version).toBe(1);
  });

  it('goes from the template to a receipt on the command line', async () => {
    const auction = await market.open({ lots: [lot({ reservePrice: '777.77' }), lot(NEXT_HOUR)] });
    const name = join(temporaryFolder(), 'bids.csv');
    expect(command(market.birch, 'template', '--output', name).status).toBe(0);
    const blank = readFileSync(name, 'utf8');
    expect(blank).not.toContain('777');
    writeFileSync(name, blank.replace(/^(1,.*),,(.*),$/m, '$1,40,$2,88.5'));
    const bids = [offer(40, '88.50', { interconnectors: ['IFA1', 'BN'] })];

    const dry = command(market.birch, 'bid', name, '--dry-run');
    expect([dry.status, JSON.parse(dry.stdout)]).toMatchObject([0, { status: 'compliant', bids }]);
    const run = command(market.birch, 'bid', name);
    expect([run.status, JSON.parse(run.stdout)]).toMatchObject([0, { version: 1, bids }]);
    expect(command(market.cedar, 'bid', name)).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining(
        '\nrow 2, column C (Participant) is "BIRCH", which is not the sender',
      ),
    });
    expect(command(market.birch, 'template', '--output', name).stderr).toContain('exists already');

    await market.open({ test: true });
    expect(command(market.birch, 'bid', name).status).toBe(2);
    expect(tieline(['bid', name], { env: { TIELINE_URL: '' } }).status).toBe(2);
    const cancelled = command(market.birch, 'cancel-bids', '--auction', auction.id);
    expect(JSON.parse(cancelled.stdout)).toMatchObject({ version: 2, bids: [] });
  });
});

describe('a file of lots', () => {
  const lots = async (...rows) =>
    (await market.trader.download('/v1/lots/template?format=csv')).toString() + rows.join('\n');
  const ROWS = [
    '5,Sell,50,Viking Link,14/01/2040 18:00,14/01/2040 19:00,60,,,',
    `1,Buy,300,IFA/BN,${TIMES},75,,2,140`,
  ];

  it('opens an auction, after a preview that opens none', async () => {
    const name = saved(await lots(...ROWS));
    const expected = [
      lot({ priority: 2, reservePrice: '140.00' }),
      {
        direction: 'sell',
        volumeMw: 50,
        interconnectors: ['VKL'],
        ...NEXT_HOUR,
        defaultPrice: '60.00',
      },
    ];
    const dry = command(market.trader, 'open', name, '--dry-run');
    expect([dry.status, JSON.parse(dry.stdout)]).toEqual([0, { test: false, lots: expected }]);
    const run = command(market.trader, 'open', name, '--window-minutes', '45');
    const auction = JSON.parse(run.stdout);
    expect(auction.lots).toMatchObject(expected);
    expect(Date.parse(auction.bidDeadline) - Date.parse(auction.openedAt)).toBe(45 * 60_000);
    expect(run.stderr).toContain("The file's lot 5 becomes lot 2");

    const again = (route) => market.trader.upload(`/v1/auctions/${route}`, readFileSync(name));
    expect(await refusalOf(again('file'))).toEqual(['409 auction-live']);
    expect(faultsOf({ errors: (await again('file/preview')).body.faults })).toEqual([
      'file auction-live',
    ]);
    expect((await again('file?test=true')).body.test).toBe(true);
  });

  it('is refused with every fault, and opens nothing', async () => {
    const before = await market.journalLength();
    const refusal = async (query, content) =>
      refusalOf(market.trader.upload(`/v1/auctions/file${query}`, content));
    const faulty = await lots(
      `1,Buy,300,BN,${TIMES},75,14/01/2040 12:00`,
      `2,Buy,300,BN,${TIMES},75,14/01/2040 13:00`,
      '3,Buy,300,BN,14/01/2040 11:00,14/01/2040 12:00,75',
    );
    expect(await refusal(`?bidDeadline=${HOUR.start}`, faulty)).toEqual([
      '422 file-refused',
      'row 3, column H (Bid Deadline) conflicting-rows',
      'bidDeadline option-contradicts-file',
      'row 4, column E (Start Time) not-after-deadline',
    ]);
    const two = `Auction,${await lots(...ROWS.map((row, n) => `A${n},${row}`))}`;
    expect(await refusal('', two)).toEqual(['422 file-refused', 'auction missing-option']);
    const chosen = await market.trader.upload('/v1/auctions/file/preview?auction=A0', two);
    expect(chosen.body).toMatchObject({
      requirement: { lots: [{ direction: 'sell' }] },
      faults: [],
    });
    const [status] = await refusal('', readFileSync(join(ROOT, 'test/files/bids.csv')));
    expect(status).toBe('422 file-refused');
    expect(await market.journalLength()).toBe(before);
  });
});
