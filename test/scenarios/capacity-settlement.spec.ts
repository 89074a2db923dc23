import { parse } from 'csv-parse/sync';
import { addParties, amountsOf, approve, DAY_AHEAD, from, invoice } from '../harness/back-office';
import { LinkMonth, partyNamed, SETTLEMENT } from '../harness/back-office';
import { announce, bid, CORRIDOR, finish, giveCollateral, sell } from '../harness/capacity';
import { VERIFIED, verify } from '../harness/cli';
import { eventually } from '../harness/eventually';
import { minutesAfter, useMarket } from '../harness/market';
import { refusalOf } from '../harness/user';

/*
 * One link of 400 MW, losing 1% at each end, from its yearly split to January 2041's invoices.
 * The tests follow one another, and every expected figure is worked out in the comments.
 */
const market = useMarket();
const january = new LinkMonth(market, '2041-01');
const february = new LinkMonth(market, '2041-02');
const CAPACITY = '/v1/capacity';
const MONTH = `${SETTLEMENT}/capacity-months/NEMO/2041-01`;

const REDUCED = from('2041-01-10T08:00:00Z', 300);
const UNUSED = from('2041-01-05T17:00:00Z');
const DECOUPLED = from('2041-01-08T17:00:00Z');
const LIMITED = from('2041-01-20T16:00:00Z', 240);
const TRIPPED = from('2041-01-25T16:00:00Z');
const hoursOf = ({ start }, count) =>
  Array.from({ length: count }, (_, n) => from(minutesAfter(start, 60 * n)));

async function statementsOfJob(id) {
  const job = await eventually(async () => {
    const found = await market.analyst.get(`/v1/jobs/${id}`);
    if (found.endedAt === null) throw new Error(`The job is still ${found.status}`);
    return found;
  }, 2000);
  if (job.error) throw new Error(job.error);
  return Promise.all(
    job.result.statements.map(async ({ statement, changed }) => {
      const path = `${SETTLEMENT}/statements/${statement}`;
      const lines = await market.analyst.list(`${path}/lines`);
      return { ...(await market.analyst.get(path)), changed, path, lines };
    }),
  );
}

/** Those of ASH, BIRCH and CEDAR. */
async function run(month = '2041-01') {
  const { jobs } = await market.analyst.does('POST', `${SETTLEMENT}/capacity-runs`, { month });
  return statementsOfJob(jobs[0].id);
}

async function rerun() {
  return statementsOfJob((await market.analyst.list('/v1/jobs?type=capacity-run'))[0].id);
}

async function invoiceAll(statements) {
  const issued = [];
  for (const statement of statements) issued.push(...(await invoice(market, statement)));
  return issued;
}

const itemsOf = ({ items }) =>
  Object.fromEntries(items.map(({ description, amount }) => [description, amount]));

/** ASH nominates its 130 MW all day, but for one hour. */
function nominateBut(hour, volumeMw) {
  const day = hour.start.slice(0, 10);
  const whole = from(minutesAfter(`${day}T00:00:00Z`, -60), 1440);
  const nominations = [
    { start: whole.start, end: hour.start, volumeMw: 130 },
    { ...hour, volumeMw },
    { start: hour.end, end: whole.end, volumeMw: 130 },
  ].map((block) => ({ direction: 'to-gb', ...block }));
  const path = `${CAPACITY}/links/NEMO/days/${day}/gates/long-term/nominations`;
  return market.ash.does('PUT', path, { nominations });
}

async function curtail(interval, capabilityMw, cause) {
  const change = { direction: 'to-gb', ...interval, capabilityMw, cause };
  await market.trader.does('POST', `${CAPACITY}/links/NEMO/capability-changes`, change);
  const scope = { ...CORRIDOR, ...interval };
  const preview = `${CAPACITY}/curtailments/preview?${new URLSearchParams(scope)}`;
  const { digest } = await market.trader.get(preview);
  await market.trader.does('POST', `${CAPACITY}/curtailments`, { ...scope, digest });
}

const setFacts = (lossConfirmed) =>
  market.admin.does('PUT', '/v1/interconnectors/NEMO/facts/2041-01-01', {
    ...{ regime: 'explicit', capacityMw: 400 },
    ...{ totalLoss: '0.02', lossFallsAt: 'both-ends', lossConfirmed },
  });

it('sells the yearly split, and a return with the month', async () => {
  const { admin, trader, ash, birch, cedar } = market;
  await market.advanceTo('2040-12-01T09:00:00Z');
  await setFacts(false);
  await admin.does('PUT', `${CAPACITY}/links/NEMO/terms/2041-01-01`, { priceBasis: 'spread' });
  const yearlyRatios = Object.entries({ yearly: '0.5', quarterly: '0.25', monthly: '0.25' }).map(
    ([product, ratio]) => ({ product, ratio }),
  );
  await admin.does('PUT', `${CAPACITY}/ratios/NEMO/to-gb/2041-01-01`, { yearlyRatios });
  await trader.does('PUT', `${CAPACITY}/plans/NEMO/to-gb/2041`, { yearlyNtcMw: 400 });
  await giveCollateral(market, ash, birch, cedar);
  for (const user of [ash, birch, cedar]) {
    await user.does('PUT', `${CAPACITY}/standing-nominations`, CORRIDOR);
  }

  const year = await sell(
    market,
    { product: 'yearly', period: '2041', reductions: [{ ...REDUCED, offeredMw: 100 }] },
    [ash, [bid(150, '3.00')]],
    [birch, [bid(100, '0.10')]],
  );
  const quarter = await sell(
    market,
    { product: 'quarterly', period: '2041-Q1' },
    [cedar, [bid(100, '0.20')]],
    [ash, [bid(50, '0.05')]],
  );
  await trader.does('PUT', `${CAPACITY}/plans/NEMO/to-gb/2041/months/1`, { ntcMw: 400 });
  const opensAt = '2040-12-10T09:00:00Z';
  const announced = await announce(market, { product: 'monthly', period: '2041-01', opensAt });
  await ash.does('POST', `${announced.path}/returns`, { volumeMw: 20 });
  const month = await finish(
    market,
    announced,
    [birch, [bid(120, '0.50')]],
    [cedar, [bid(30, '0.10')]],
  );
  // That leaves ASH with 130 MW in January, BIRCH with 170 and CEDAR with 100.
  expect([year, quarter, month].map(({ results }) => results[0])).toMatchObject([
    { allocatedMw: 200, price: '0.10' },
    { allocatedMw: 100, price: '0.20' },
    { allocatedMw: 120, price: '0.50' },
  ]);
});

it('holds a month that is still running', async () => {
  const { birch, cedar } = market;
  await nominateBut(UNUSED, 30);
  await nominateBut(DECOUPLED, 80);
  const band = { ...CORRIDOR, ...LIMITED, receiver: 'CEDAR', volumeMw: 70 };
  const { id } = await birch.does('POST', `${CAPACITY}/transfers`, band);
  await cedar.does('POST', `${CAPACITY}/transfers/${id}/confirm`);

  await market.advanceTo('2041-01-07T11:00:00Z');
  await sell(
    market,
    { product: 'day-ahead', period: '2041-01-08', fallback: true },
    [cedar, [bid(50, '4.00', DECOUPLED)]],
    [birch, [bid(10, '1.00', DECOUPLED)]],
  );
  const [, ofBirch] = await run();
  expect(ofBirch).toMatchObject({ blocked: true, blockedLines: 0 });
  expect(ofBirch.holds).toEqual([
    'The month has not ended.',
    'The nominations of 25 days, from 2041-01-07, are not yet final.',
    'An administrator must confirm the loss factor of NEMO.',
  ]);
  expect(await refusalOf(market.analyst.send('POST', `${ofBirch.path}/review`))).toEqual([
    '409 statement-blocked',
  ]);
});

it('names each missing price, and blocks every line under the cap with it', async () => {
  await curtail(LIMITED, 200, 'ntc-limit');
  await market.advanceTo('2041-01-25T12:00:00Z');
  await curtail(from(TRIPPED.start, 30), 360, 'outage');
  await market.advanceTo('2041-02-01T09:00:00Z');
  await market.trader.get(`${CAPACITY}/links/NEMO/days/2041-01-31`);
  await setFacts(true);
  await january.import('exchange-rates', { month: '2041-01', eurPerGbp: '1.2' });
  await january.prices('100', '80', TRIPPED);
  for (const hour of hoursOf(LIMITED, 4)) await january.prices('200', '80', hour);

  const month = await market.owner.get(MONTH);
  expect(month).toMatchObject({ complete: false, holds: [], cap: null, capReached: null });
  expect(month.missing).toEqual(
    ['GB EPEX in GBP', 'GB N2EX in GBP', 'BE in EUR'].map((detail) => ({
      ...{ input: 'day-ahead-prices', detail, direction: 'to-gb', periods: [UNUSED] },
    })),
  );
  // Only ASH needs that hour's price, but BIRCH's four curtailed hours share a cap with it.
  expect((await run()).map(({ blockedLines }) => blockedLines)).toEqual([5, 4, 4]);
  expect(await refusalOf(market.owner.send('GET', `${MONTH}/evidence`))).toEqual([
    '409 statement-blocked',
  ]);
});

const EVENING = { stage: 'intraday', gate: 4, limitsAt: 'D 14:00', from: '18:00' };
/** The system operators' own data. Nothing of the link's is imported, or marked complete. */
const LIMITS = ['neso-limits', 'remote-limits', 'tec-reductions'];

it('keeps NTC method 1 waiting for what the holders are paid', async () => {
  await january.agree({ stages: [DAY_AHEAD, EVENING] });
  await january.declare('completeness', { sources: LIMITS });
  await january.limit(200, LIMITED);
  expect((await january.coverage()).missing).toEqual([
    {
      input: 'access-rules-prices',
      detail: 'the capacity settlement of 2041-01, which is not complete',
      ...{ direction: 'to-gb', periods: [LIMITED] },
    },
  ]);
});

it('scales curtailment to what the month has left', async () => {
  await january.prices('100', '80', UNUSED);
  expect((await run()).map(({ holds }) => holds)).toEqual(
    Array(3).fill([expect.stringContaining('coupling has not been stated')]),
  );
  await market.analyst.does('PUT', `${MONTH}/coupling-income`, { amount: '0.00' });
  /*
   * Yearly, at 0.10, less 5 reduced hours: ASH (150 × 8,760 - 75 × 5) / 12 gives 10,946.875, and
   * BIRCH (50 × 8,760 - 25 × 5) / 12 gives 3,648.958. Quarterly: 100 × 2,159 × 0.20 / 3 = 14,393.333.
   * Monthly: 120 × 744 × 0.50 = 44,640, of which the return is 7,440. Fallback: 50 × 4 = 200.
   *
   * The usual spread is 120 × 0.99 - 80 × 1.01 = 38. ASH left 100 MW at it, and 50 MW at 4.00.
   * The trip cut 13, 17 and 10 MW for half an hour: 760. So 4,760 is not capped.
   *
   * Under the limit the spread is 240 × 0.99 - 80.80 = 156.80, on 65, 50 and 85 MW for 4 hours.
   * Each hour shares a quarter of the cap, 15,407.2875: 5,007.368, 3,851.821 and 6,548.097.
   */
  expect(await market.owner.get(MONTH)).toMatchObject({
    complete: true,
    products: [
      { product: 'yearly', amount: '14595.82' },
      { product: 'quarterly', amount: '14393.33' },
      { product: 'monthly', amount: '44640.00' },
      { product: 'day-ahead', amount: '200.00' },
    ],
    ...{ congestionIncome: '73829.15', returnPayments: '7440.00', notCapped: '4760.00' },
    ...{ cap: '61629.15', capped: '125440.00', capReached: true },
    holders: [{ net: '20769.57' }, { net: '-32558.67' }, { net: '11789.03' }],
  });
  const statements = await run();
  expect(statements.map(itemsOf)).toEqual([
    {
      'Rights bought in yearly auctions': '-10946.87',
      'Rights returned, and resold in monthly auctions': '7440.00',
      'Rights not nominated (use it or sell it)': '4000.00',
      'Curtailment before the firmness deadline': '20029.44',
      'Curtailment in an emergency': '247.00',
    },
    {
      'Rights bought in yearly auctions': '-3648.95',
      'Rights bought in monthly auctions': '-44640.00',
      'Curtailment before the firmness deadline': '15407.28',
      'Curtailment in an emergency': '323.00',
    },
    {
      'Rights bought in quarterly auctions': '-14393.33',
      'Rights bought in day-ahead auctions': '-200.00',
      'Curtailment before the firmness deadline': '26192.36',
      'Curtailment in an emergency': '190.00',
    },
  ]);
  expect(statements[1].lines.find(({ uncapped }) => uncapped)).toMatchObject({
    ...{ start: LIMITED.start, volumeMw: 50, price: '156.80' },
    ...{ uncapped: '7840.00', amount: '3851.82' },
  });
});

it("gives each holder evidence that verifies, and nothing of another's rights", async () => {
  const [ofAsh, ofBirch] = await run();
  expect([ofAsh.changed, ofBirch.changed]).toEqual([false, false]);
  const evidence = await market.birch.get(`${ofBirch.path}/evidence`);
  expect(verify(evidence)).toMatchObject(VERIFIED);
  expect(evidence.result.cap).toBe('61629.15');
  const seen = ['', '/lines', '/evidence', '.csv'].map((part) =>
    market.birch.get(ofBirch.path + part),
  );
  expect(JSON.stringify(await Promise.all(seen))).not.toMatch(/ASH|CEDAR/);
  expect(verify(await market.owner.get(`${MONTH}/evidence`))).toMatchObject(VERIFIED);

  const rival = await market.addUser({ role: 'owner', interconnector: 'BN' });
  for (const user of [market.birch, rival]) {
    expect(await refusalOf(user.send('GET', `${ofAsh.path}/evidence`))).toEqual(['404 not-found']);
    const listed = await user.list(
      `${SETTLEMENT}/statements?issuer=owner:NEMO&party=participant:ASH`,
    );
    expect(listed.filter(({ party }) => party === 'participant:ASH')).toEqual([]);
  }
  expect(await refusalOf(rival.send('GET', MONTH))).toEqual(['404 not-found']);
});

it("invoices in the owner's name, netted, with its own numbers and VAT", async () => {
  const { admin, analyst, owner } = market;
  await addParties(market, 'NEMO');
  const vat = {
    capacity: 'standard',
    curtailment: 'outside-scope',
    'case-by-case': 'outside-scope',
  };
  for (const code of ['ASH', 'BIRCH', 'CEDAR']) {
    await admin.does('PUT', `${SETTLEMENT}/parties/participant:${code}`, partyNamed(code, { vat }));
  }
  const [first, ...others] = await run();
  await approve(market, first);
  expect(await refusalOf(analyst.send('POST', `${first.path}/invoice`))).toEqual([
    '409 party-incomplete',
  ]);
  const issuing = { numberPrefix: 'NLL', vatRate: '0.2' };
  await admin.does('PUT', `${SETTLEMENT}/parties/owner:NEMO`, partyNamed('Heron', { issuing }));
  const issued = [
    ...(await analyst.does('POST', `${first.path}/invoice`)).invoices,
    ...(await invoiceAll(others)),
  ];

  // VAT is on all but curtailment: on 493.13, -48,288.95 and -14,593.33.
  expect(issued.map((each) => [each.number, each.type, each.net, each.vat, each.total])).toEqual([
    ['NLL-000001', 'self-billing-invoice', '20769.57', '98.63', '20868.20'],
    ['NLL-000002', 'sales-invoice', '-32558.67', '-9657.79', '-42216.46'],
    ['NLL-000003', 'self-billing-invoice', '11789.03', '-2918.67', '8870.36'],
  ]);
  // 1 February is a Friday, so business day 10 is the 14th.
  expect(issued[1]).toMatchObject({
    ...{ issuedBy: 'owner:NEMO', issuer: { name: 'Heron (invented)' } },
    ...{ currency: 'EUR', dueOn: '2041-02-21' },
  });
  expect(await owner.list(`${SETTLEMENT}/invoices`)).toHaveLength(3);
  expect(await market.birch.list(`${SETTLEMENT}/invoices`)).toMatchObject([
    { number: 'NLL-000002' },
  ]);
  const pdf = await owner.download(`${SETTLEMENT}/invoices/NLL-000002.pdf`);
  expect(pdf.subarray(0, 5).toString()).toBe('%PDF-');
  const rows = parse(await market.birch.get(`${SETTLEMENT}/invoices/NLL-000002.csv`), {
    columns: true,
    bom: true,
  });
  expect(rows.map((row) => row['Difference'])).toEqual([
    ...['-3648.95', '-44640.00', ...Array(4).fill('3851.82'), '323.00'],
  ]);
});

it('keeps separate books for the owner, and tells it what falls due', async () => {
  const range = 'from=2041-02-01&to=2041-02-28';
  const books = `${SETTLEMENT}/accounting-journal.csv?${range}`;
  expect(await market.owner.get(`${books}&issuer=operator`)).toContain('Transmission rights');
  expect(await market.analyst.get(books)).not.toContain('NLL');
  const due = await market.birch.list(`${SETTLEMENT}/calendar?${range}`);
  expect(due.map(({ dueOn, what, status }) => `${dueOn} ${what} ${status}`)).toEqual([
    ...['2041-02-14 statement done', '2041-02-14 invoice done', '2041-02-21 payment due'],
  ]);
  const ofOwner = await market.owner.list(`${SETTLEMENT}/calendar?${range}`);
  expect(ofOwner.filter(({ issuer }) => issuer === 'owner:NEMO')).toHaveLength(9);
  const told = (await market.owner.list('/v1/events')).filter(
    ({ type }) => type === 'capacity.invoiced',
  );
  expect(told[1].data).toEqual({
    ...{ participant: 'BIRCH', interconnector: 'NEMO', month: '2041-01', invoice: 'NLL-000002' },
  });
});

it("frees a holder's credit when it pays", async () => {
  const limit = async () =>
    Number((await market.birch.get(`${CAPACITY}/credit/BIRCH`)).creditLimit);
  const before = await limit();
  const payment = { paidOn: '2041-02-01', amount: '42216.46', reference: 'Test' };
  await market.analyst.does('POST', `${SETTLEMENT}/invoices/NLL-000002/payments`, payment);
  expect((await limit()) - before).toBeCloseTo(42_216.46, 2);
});

it('claims from the system operator just what the curtailed holders were paid', async () => {
  const statement = await january.run();
  // 5,007.36 + 3,851.82 + 6,548.09, and not the 31,360 that the spread would give.
  expect(amountsOf(statement)).toEqual(Array(4).fill('1 15407.27 EUR'));
  // The 20 MW that were returned and resold count once, and the limit is not an outage.
  expect(statement.lines[0].picture).toMatchObject({ allocatedMw: 400, capabilityMw: 400 });
  expect(verify(await market.owner.get(`${statement.path}/evidence`))).toMatchObject(VERIFIED);
  const { complete, sources } = await january.coverage();
  const recorded = Object.fromEntries(sources.map((source) => [source.input, source.recorded]));
  expect([complete, recorded['long-term-results'].length]).toEqual([true, 4]);
  expect(recorded).toMatchObject({
    'access-rules-prices': ['curtailment payments of 2041-01'],
    nominations: ['rights of 2041-01-20'],
  });
});

it("corrects every holder when one's price is revised, as the cap moves", async () => {
  await january.import('day-ahead-prices', { zone: 'BE', currency: 'EUR', price: '70', ...UNUSED });
  // ASH gets 100 × 10.10 more. Each hour then shares 15,154.7875: 4,925.30, 3,788.69 and 6,440.78.
  const notes = await invoiceAll(await run());
  expect(notes.map(({ type, corrects, net }) => [type, corrects, net])).toEqual([
    ['debit-note', 'NLL-000001', '681.76'],
    ['debit-note', 'NLL-000002', '-252.52'],
    ['credit-note', 'NLL-000003', '-429.24'],
  ]);
});

it('takes a dispute from the holder alone, and a manual line for the link', async () => {
  const { analyst, approver, cedar } = market;
  const { path } = (await run())[2];
  const claim = { ...TRIPPED, direction: 'to-gb', reason: 'It lasted longer', evidence: 'Our log' };
  expect(await refusalOf(market.owner.send('POST', `${path}/disputes`, claim))).toEqual([
    '403 not-allowed',
  ]);
  const dispute = `${SETTLEMENT}/disputes/${(await cedar.does('POST', `${path}/disputes`, claim)).id}`;
  const assess = (currency) => ({
    assessment: 'So it did',
    overrides: [{ start: TRIPPED.start, currency, amount: '250.00' }],
  });
  expect(await refusalOf(analyst.send('POST', `${dispute}/assess`, assess('GBP')))).toEqual([
    ...['422 invalid-values', 'overrides[0].currency unknown-choice'],
  ]);
  await analyst.does('POST', `${dispute}/assess`, assess('EUR'));
  await approver.does('POST', `${dispute}/approve`);
  const upheld = await rerun();
  expect(upheld.map(({ changed }) => changed)).toEqual([false, false, true]);
  expect(await invoice(market, upheld[2])).toMatchObject([{ net: '60.00' }]);

  const { id } = await analyst.does('POST', `${SETTLEMENT}/manual-lines`, {
    ...{ issuer: 'owner:NEMO', party: 'participant:BIRCH', month: '2041-01', currency: 'EUR' },
    ...{ amount: '-12.50', description: 'Interest', evidence: 'Paid late' },
  });
  await approver.does('POST', `${SETTLEMENT}/manual-lines/${id}/approve`);
  expect(await invoice(market, (await rerun())[1])).toMatchObject([{ net: '-12.50' }]);
});

it('values NTC methods 4a and 4b from the intraday auctions held here', async () => {
  const { ash, birch } = market;
  const [fifth, sixth, seventh] = [5, 6, 7].map((day) => from(`2041-02-0${day}T17:00:00Z`));
  const sellEvening = async (hour, offeredMw, ...sets) => {
    await market.advanceTo(minutesAfter(hour.start, -240));
    const terms = { product: 'intraday', gate: 4, direction: 'from-gb' };
    const units = [{ start: hour.start, offeredMw }];
    return sell(market, { ...terms, period: hour.start.slice(0, 10), units }, ...sets);
  };
  const { id } = await sellEvening(
    fifth,
    100,
    [ash, [bid(60, '9.00', fifth), bid(40, '4.00', fifth)]],
    [birch, [bid(60, '5.00', fifth), bid(40, '4.00', fifth)]],
    [market.cedar, [bid(100, '4.00', fifth)]],
  );
  await sellEvening(sixth, 100, [ash, [bid(100, '9.00', sixth)]], [birch, [bid(5, '1.00', sixth)]]);
  await sellEvening(seventh, 0);
  await market.advanceTo('2041-04-01T09:00:00Z');
  await market.trader.get(`${CAPACITY}/links/NEMO/days/2041-03-31`);

  await february.declare('completeness', { sources: LIMITS });
  for (const hour of [fifth, seventh]) {
    await february.limit(null, { ...hour, stage: 'intraday', gate: 4, fromGbMw: 300 });
  }
  // 100 MW are cut. 4a: 200 MW at 4.00, less 100 MW at 5.00. 4b: the median of 5.00 and 9.00.
  expect(amountsOf(await february.run())).toEqual(['4a 300.00 EUR', '4b 700.00 EUR']);
  expect((await february.coverage()).sources).toContainEqual({
    ...{ input: 'capacity-bids', imports: [], declarations: [], recorded: [`auction ${id}`] },
  });
});

it("follows the link's own calendar, and puts a quarter's remainder in its last month", async () => {
  const path = `${SETTLEMENT}/capacity-billing-terms/NEMO`;
  const calendar = { statementDay: 3, invoiceDay: 2, paymentDays: 1 };
  expect(await refusalOf(market.admin.send('PUT', `${path}/2041-03-02`, { calendar }))).toEqual([
    '422 invalid-values',
    expect.stringContaining('validFrom'),
    'calendar.invoiceDay out-of-range',
  ]);
  expect(await market.owner.list(`${SETTLEMENT}/capacity-billing-terms`)).toEqual([]);
  await market.admin.does('PUT', `${path}/2041-03-01`, {
    calendar: { ...calendar, invoiceDay: 4 },
  });

  const ofCedar = (await run('2041-03'))[2];
  expect(ofCedar).toMatchObject({
    blocked: false,
    totals: { EUR: '-14393.34' },
    due: { statement: '2041-04-03', invoice: '2041-04-04', payment: '2041-04-05' },
  });
  // The cap cuts nothing, so the evidence says nothing of the others.
  const evidence = await market.cedar.get(`${ofCedar.path}/evidence`);
  expect(evidence.case).not.toHaveProperty('otherClaims');
  expect(verify(evidence)).toMatchObject(VERIFIED);
});

it('keeps a prefix for the issuer whose numbers have it', async () => {
  const save = (party, numberPrefix) => {
    const details = partyNamed('Heron', { issuing: { numberPrefix, vatRate: '0.2' } });
    return market.admin.send('PUT', `${SETTLEMENT}/parties/${party}`, details);
  };
  await save('owner:NEMO', 'HERON').expect(200);
  expect(await refusalOf(save('owner:BN', 'NLL'))).toEqual([
    ...['422 invalid-values', 'issuing.numberPrefix taken'],
  ]);
});
