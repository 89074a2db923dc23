import { giveCollateral } from '../harness/capacity';
import { VERIFIED, verify } from '../harness/cli';
import { query } from '../harness/database';
import { useMarket } from '../harness/market';
import { CAPACITY, cutsOf, grant, RightsDay, told } from '../harness/rights';
import { refusalOf } from '../harness/user';

/** One day in the life of some monthly rights. Each test goes on from the one before. */
const market = useMarket();
const day = new RightsDay(market, '2040-01-14');
const HOUR = day.span('17:00', '18:00');

beforeAll(async () => {
  const { ash, birch } = market;
  await market.advanceTo('2039-12-10T09:00:00Z');
  await giveCollateral(market, ash, birch);
  await grant(market, { period: '2040-01' }, '4.20', [ash, 701], [birch, 299]);
});

it('moves rights only when their receiver confirms', async () => {
  const { ash, birch, cedar } = market;
  const band = { interconnector: 'NEMO', direction: 'to-gb', ...HOUR, volumeMw: 101 };
  const { id } = await ash.does('POST', `${CAPACITY}/transfers`, { ...band, receiver: 'CEDAR' });
  const confirm = `${CAPACITY}/transfers/${id}/confirm`;
  expect(await refusalOf(ash.send('POST', confirm))).toEqual(['403 wrong-party']);
  expect(await refusalOf(birch.send('POST', confirm))).toEqual(['404 not-found']);
  expect(await day.holdings(HOUR)).toEqual([
    'ASH, bought 701, open 701',
    'BIRCH, bought 299, open 299',
  ]);

  await cedar.does('POST', confirm);
  expect(await day.holdings(HOUR)).toEqual([
    'ASH, bought 701, transferredOut 101, open 600',
    'BIRCH, bought 299, open 299',
    'CEDAR, transferredIn 101, open 101',
  ]);
  expect(await refusalOf(cedar.send('POST', confirm))).toEqual(['409 out-of-order']);
});

it('gives each holder its rights document at the transfer deadline', async () => {
  const documents = `${CAPACITY}/rights-documents?day=${day.day}`;
  await market.advanceTo('2040-01-12T10:59:00Z');
  expect(await market.cedar.list(documents)).toEqual([]);
  await day.pass('long-term', 'transferDeadline');
  const [document, ...others] = await market.cedar.list(documents);
  expect(others).toEqual([]);
  expect(document).toMatchObject({
    ...{ participant: 'CEDAR', issuedAt: '2040-01-12T11:00:00Z', closesAt: '2040-01-13T08:00:00Z' },
    rights: [{ ...HOUR, direction: 'to-gb', volumeMw: 101, price: '4.20' }],
  });
  expect(await told(market.cedar, 'rights.document-issued')).toMatchObject([
    { document: document.id },
  ]);
  const path = `${CAPACITY}/rights-documents/${document.id}`;
  expect(await refusalOf(market.ash.send('GET', path))).toEqual(['404 not-found']);
});

it('takes nominations within rights, until the gate', async () => {
  const { ash, birch } = market;
  await day.nominate(ash, [{ ...HOUR, volumeMw: 500 }]).expect(200);
  expect(await refusalOf(day.nominate(ash, [{ ...HOUR, volumeMw: 601 }]))).toEqual([
    '422 invalid-values',
    'nominations[0].volumeMw exceeds-rights',
  ]);
  const standing = { interconnector: 'NEMO', direction: 'to-gb', maxMw: 250 };
  await birch.does('PUT', `${CAPACITY}/standing-nominations`, standing);

  await day.pass('long-term');
  expect(await refusalOf(day.nominate(ash, []))).toEqual(['409 gate-closed']);
  expect(await day.holdings(HOUR)).toEqual([
    'ASH, bought 701, transferredOut 101, nominated 500, lapsed 100',
    'BIRCH, bought 299, nominated 250, lapsed 49',
    'CEDAR, transferredIn 101, lapsed 101',
  ]);
});

it('curtails just what the trader previewed, and tells the holders', async () => {
  const { shortages } = await day.limit(HOUR, 600);
  expect(shortages).toMatchObject([{ ...HOUR, direction: 'to-gb', shortageMw: 150 }]);
  const stale = await day.preview(HOUR);
  await day.limit(HOUR, 450);
  const confirming = market.trader.send('POST', `${CAPACITY}/curtailments`, stale.request);
  expect(await refusalOf(confirming)).toEqual(['409 preview-stale']);

  // 300 of 750 MW is 40%, rounded up.
  const curtailment = await day.curtail(HOUR);
  expect(cutsOf(curtailment)).toEqual([
    ['before-firmness security', 'ASH 0 40 200', 'BIRCH 0 20 100', 'CEDAR 0 41 0'],
  ]);
  const path = `${CAPACITY}/curtailments/${curtailment.id}`;
  expect(verify(await market.auditor.get(`${path}/evidence`))).toEqual(VERIFIED);
  expect(cutsOf(await market.birch.get(path))).toEqual([
    ['before-firmness security', 'BIRCH 0 20 100'],
  ]);
  expect(await told(market.birch, 'rights.curtailed')).toMatchObject([
    { participant: 'BIRCH', cuts: [{ ...HOUR, lapsedCutMw: 20, nominatedCutMw: 100 }] },
  ]);
  expect(await market.trader.list(`${CAPACITY}/shortages`)).toEqual([]);
});

it('meters what is left at both shores, and states the claims', async () => {
  // Nemo Link loses 1.186% at each end.
  const metered = await market.ash.list(
    `${CAPACITY}/metered-volumes?interconnector=NEMO&day=${day.day}`,
  );
  expect(metered).toMatchObject([
    { ...HOUR, referenceMwh: '300.000', gbMwh: '296.442', remoteMwh: '303.558' },
  ]);
  expect(await day.claims(HOUR)).toEqual([
    'ASH unnominated 60 MW 60 min explicit 4.20',
    'ASH security 240 MW 60 min explicit 4.20',
    'BIRCH unnominated 29 MW 60 min explicit 4.20',
    'BIRCH security 120 MW 60 min explicit 4.20',
    'CEDAR unnominated 60 MW 60 min explicit 4.20',
    'CEDAR security 41 MW 60 min explicit 4.20',
  ]);
});

it('lets nobody alter the ledger', async () => {
  const altering = query(market.databaseUrl, 'UPDATE acp.rights_ledger SET volume_mw = 1');
  await expect(altering).rejects.toThrow('not allowed');
});
