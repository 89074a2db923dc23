import { amountsOf, from, invoice, SETTLEMENT } from '../harness/back-office';
import { latestRun, useBackOffice } from '../harness/back-office';
import { VERIFIED, verify } from '../harness/cli';
import { refusalOf } from '../harness/user';

const { market, freshMonth } = useBackOffice();

async function disputed() {
  const link = await freshMonth().begin();
  await link.limit(900);
  await link.prices();
  const statement = await link.run();
  const claim = { ...link.hour, direction: 'to-gb', reason: 'Too low', evidence: 'x'.repeat(2000) };
  const raise = (changes = {}) =>
    market.owner.send('POST', `${statement.path}/disputes`, { ...claim, ...changes });
  return { link, statement, raise };
}

const assess = (path, ...overrides) =>
  market.analyst.send('POST', `${path}/assess`, { assessment: 'As the trades show', overrides });
const pathOf = async (raising) => `${SETTLEMENT}/disputes/${(await raising.expect(201)).body.id}`;

describe('a dispute (NTC methodology, Disputes)', () => {
  it("overrides a period after the invoice, by another person's approval, and gives a note", async () => {
    const { link, statement, raise } = await disputed();
    await invoice(market, statement);
    const path = await pathOf(raise());
    const approve = (user) => user.send('POST', `${path}/approve`);
    expect(await refusalOf(approve(market.approver))).toEqual(['409 out-of-order']);
    await assess(path, { start: link.hour.start, currency: 'EUR', amount: '4500' }).expect(200);
    expect((await market.owner.get(path)).assessment).toBeNull();
    expect((await link.run()).changed).toBe(false);
    const author = await market.addUser({ role: 'approver', name: 'Test analyst' });
    expect(await refusalOf(approve(author))).toEqual(['403 own-work']);

    await approve(market.approver).expect(200);
    expect(await market.owner.get(path)).toMatchObject({
      status: 'upheld',
      assessment: { assessment: 'As the trades show' },
    });
    const revised = await latestRun(market);
    expect(amountsOf(revised)).toEqual(['2.2 4000.00 EUR', 'other 500.00 EUR']);
    expect(verify(await market.owner.get(`${revised.path}/evidence`))).toEqual(VERIFIED);
    expect(await invoice(market, revised)).toMatchObject([{ type: 'debit-note', net: '500.00' }]);

    await link.prices('100', '60');
    expect((await link.run()).totals.EUR).toBe('4500.00');
  });

  it('can be rejected before the invoice, which changes nothing', async () => {
    const { link, raise } = await disputed();
    const path = await pathOf(raise());
    await assess(path).expect(200);
    await market.approver.does('POST', `${path}/return`, { reason: 'Say why' });
    await assess(path).expect(200);
    expect((await market.approver.does('POST', `${path}/approve`)).status).toBe('rejected');
    expect(await refusalOf(assess(path))).toEqual(['409 out-of-order']);
    expect((await link.run()).changed).toBe(false);
  });

  it('keeps files of evidence, which reopen an assessment, and hides them from other owners', async () => {
    const { statement, raise } = await disputed();
    const path = await pathOf(raise());
    await assess(path).expect(200);
    const content = Buffer.from('<script>\0\xff', 'latin1');
    const { body } = await market.owner.upload(`${path}/files?name=a.html`, content).expect(201);
    expect(body).toMatchObject({ status: 'open', files: [{ name: 'a.html' }] });
    const file = `${path}/files/${body.files[0].id}`;
    expect(await market.analyst.download(file)).toEqual(content);

    const other = await market.addUser({ role: 'owner', interconnector: 'BN' });
    for (const hidden of [path, file]) await other.send('GET', hidden).expect(404);
    await other.send('POST', `${statement.path}/disputes`, {}).expect(404);
    await other.upload(`${path}/files`, 'mine').expect(404);
    expect(await other.list(`${SETTLEMENT}/disputes?party=owner:NEMO`)).toEqual([]);
  });

  it('must be about whole periods of its month, and so must its overrides', async () => {
    const { link, raise } = await disputed();
    const wrong = {
      start: `${link.month}-14T17:15:00Z`,
      end: '2030-01-01T00:00:00Z',
      evidence: ' ',
    };
    expect((await refusalOf(raise(wrong))).slice(1, 4)).toEqual([
      'evidence blank',
      'start not-on-period',
      'end out-of-range',
    ]);
    const path = await pathOf(raise());
    const at = (start) => ({ start, currency: 'EUR', amount: '1' });
    const { start, end } = link.hour;
    expect(
      (await refusalOf(assess(path, at(start), at(start), at(end), at(from(end).end)))).slice(1),
    ).toEqual([
      'overrides[1].start duplicate',
      'overrides[2].start out-of-range',
      'overrides[3].start out-of-range',
    ]);
  });
});

it('puts a case-by-case cost on the statement only once another person approves it (principle B)', async () => {
  const { link } = await disputed();
  const propose = async (amount) => {
    const line = { party: 'owner:NEMO', month: link.month, currency: 'EUR', amount };
    const body = { ...line, description: 'Reserve not sold', evidence: 'Raised at the panel' };
    const { id } = await market.analyst.does('POST', `${SETTLEMENT}/manual-lines`, body);
    return `${SETTLEMENT}/manual-lines/${id}`;
  };
  const [kept, dropped] = [await propose('250.50'), await propose('999')];
  expect((await link.run()).changed).toBe(false);
  const author = await market.addUser({ role: 'approver', name: 'Test analyst' });
  expect(await refusalOf(author.send('POST', `${kept}/approve`))).toEqual(['403 own-work']);
  await market.approver.does('POST', `${dropped}/reject`, { reason: 'No evidence' });
  expect(await refusalOf(market.approver.send('POST', `${dropped}/approve`))).toEqual([
    '409 out-of-order',
  ]);
  await market.approver.does('POST', `${kept}/approve`);
  // The owner's case-by-case costs are outside the scope of VAT.
  expect(await invoice(market, await latestRun(market))).toMatchObject([
    { net: '4250.50', vat: '800.00', total: '5050.50' },
  ]);
});

it('still invoices VAT that a manual line cancels out', async () => {
  const { link } = await disputed();
  const line = { party: 'owner:NEMO', month: link.month, currency: 'EUR', amount: '-4800' };
  const body = { ...line, description: 'Overpaid', evidence: 'Agreed' };
  const { id } = await market.analyst.does('POST', `${SETTLEMENT}/manual-lines`, body);
  await market.approver.does('POST', `${SETTLEMENT}/manual-lines/${id}/approve`);
  expect(await invoice(market, await latestRun(market))).toMatchObject([
    { vat: '800.00', total: '0.00', status: 'paid' },
  ]);
});
