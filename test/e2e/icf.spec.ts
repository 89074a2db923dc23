import { invoice, LinkMonth, partyNamed, SETTLEMENT, useBackOffice } from '../harness/back-office';
import { VERIFIED, verify } from '../harness/cli';
import { refusalOf } from '../harness/user';

const { market } = useBackOffice();

const ICF = `${SETTLEMENT}/icf`;
const year = (first) => ({ start: `${first}-04-01`, end: `${first + 1}-03-31` });
const statementOf = ({ statement }) => ({ path: `${SETTLEMENT}/statements/${statement}` });
const assess = (changes) =>
  market.analyst.send('POST', ICF, {
    ...{ interconnector: 'NEMO', assessment: 'default', currency: 'GBP', amount: '-10000000' },
    ...{ measurement: { start: '2039-01-01', end: '2039-12-31' }, settlement: year(2041) },
    ...changes,
  });

it('invoices a provisional cap payment, and reconciles it once', async () => {
  await assess({ amount: '-1' }).expect(201);
  const { id, provisional } = (await assess({}).expect(201)).body;
  // The dates are those of the worked case icf-reconciled, 16 years on.
  expect(provisional.result).toMatchObject({ x: '2.25', icf: '-10894238.21' });
  const reconcile = (amount) =>
    market.analyst.send('POST', `${ICF}/${id}/reconciliation`, {
      amount,
      settlement: year(2041),
      reconciliation: year(2043),
    });
  expect((await reconcile('0')).body.detail).toMatch(/^Invoice .* first/);
  expect(await invoice(market, statementOf(provisional))).toMatchObject([
    { type: 'sales-invoice', total: '-10894238.21', notes: [expect.stringContaining('^2.25')] },
  ]);
  expect(await refusalOf(assess({ amount: '-2' }))).toEqual(['409 already-exists']);
  expect((await reconcile('0')).body.detail).toContain('after the settlement period ends');

  await market.advanceTo('2042-04-01T09:00:00Z');
  await reconcile('0').expect(201);
  const { final } = (await reconcile('-9000000').expect(201)).body;
  // 1.0388^2 x (-9,804,814.39 + 10,894,238.21) = 1.07910544 x 1,089,423.82
  expect(final.result).toMatchObject({
    icf: '-9804814.39',
    y: '2.00',
    reconciliation: '1175603.17',
  });
  expect(verify(await market.owner.get(`${statementOf(final).path}/evidence`))).toEqual(VERIFIED);
  expect(await invoice(market, statementOf(final))).toMatchObject([
    { type: 'self-billing-invoice', total: '1175603.17' },
  ]);
  expect(await refusalOf(reconcile('-8000000'))).toEqual(['409 already-reconciled']);
  expect(await market.owner.list(ICF)).toMatchObject([{ id, final: { status: 'invoiced' } }]);
});

it('values a partial assessment in the same way, and shows it only to its owner', async () => {
  const partial = { interconnector: 'NSL', assessment: 'partial', amount: '1000', odr: '0.1' };
  const { body } = await assess({ ...partial, measurement: year(2036), settlement: year(2038) });
  expect((await market.analyst.get(statementOf(body.provisional).path)).items).toMatchObject([
    { description: expect.stringContaining('partial'), amount: '1210.00' },
  ]);
  await market.owner.send('GET', `${ICF}/${body.id}`).expect(404);
});

it('names every fault', async () => {
  const wrong = {
    interconnector: 'Nemo Link',
    measurement: { start: '2040-01-01', end: '2039-12-31' },
  };
  expect(
    (await refusalOf(assess({ ...wrong, odr: 3.88, settlement: year(2039) }))).slice(1),
  ).toEqual([
    'odr wrong-format',
    'interconnector unknown-interconnector',
    'measurement.end end-before-start',
    'settlement.start not-later',
  ]);
});

it('does not assess one period twice, unless the first is withdrawn', async () => {
  const ending = (end) =>
    assess({ interconnector: 'BN', measurement: { start: '2039-01-01', end } });
  const { id, provisional } = (await ending('2039-12-30').expect(201)).body;
  expect(await refusalOf(ending('2039-12-31'))).toEqual(['409 already-exists']);
  await market.analyst.does('POST', `${ICF}/${id}/withdraw`, { reason: 'The date was mistyped' });
  await ending('2039-12-31').expect(201);
  await expect(invoice(market, statementOf(provisional))).rejects.toThrow('is withdrawn');
});

it('needs a rate to show the VAT of a euro invoice in sterling', async () => {
  await market.admin.does(
    'PUT',
    `${SETTLEMENT}/parties/owner:EL`,
    partyNamed('EL', { vat: { icf: 'standard' } }),
  );
  const { body } = await assess({ interconnector: 'EL', currency: 'EUR', amount: '600', odr: '0' });
  const { path } = statementOf(body.provisional);
  await expect(invoice(market, { path })).rejects.toThrow("import HMRC's");
  const month = (await market.now()).slice(0, 7);
  await new LinkMonth(market, month).import('exchange-rates', { month, eurPerGbp: '1.2' });
  const { invoices } = await market.analyst.does('POST', `${path}/invoice`);
  expect(invoices).toMatchObject([{ vat: '120.00', vatInGbp: { vat: '100.00' } }]);
});
