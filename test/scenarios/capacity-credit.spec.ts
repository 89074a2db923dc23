import { invoice, partyNamed, SETTLEMENT } from '../harness/back-office';
import { bid, CORRIDOR, lodge, sell } from '../harness/capacity';
import { eventually } from '../harness/eventually';
import { useMarket } from '../harness/market';

const market = useMarket();

async function expectOwed(creditLimit: string, ...obligations: string[]) {
  const credit = await market.ash.get('/v1/capacity/credit/ASH');
  const owed = credit.obligations.map(({ type, amount }) => `${type} ${amount}`);
  expect([credit.creditLimit, ...owed]).toEqual([creditLimit, ...obligations]);
}

it('counts an award until it is invoiced, and then the invoice until it is paid', async () => {
  const { admin, analyst, ash } = market;
  await lodge(market, ash, '5000.00');
  await ash.does('PUT', '/v1/capacity/standing-nominations', CORRIDOR);
  const week = { product: 'weekly', period: '2040-W02', offeredMw: 10, reservePrice: '1.00' };
  await sell(market, week, [ash, [bid(10, '2.00')]]);
  // 10 MW for 168 hours, at the reserve price.
  await expectOwed('3320.00', 'award 1680.00');

  const parties = `${SETTLEMENT}/parties`;
  const issuing = { numberPrefix: 'NLL', vatRate: '0.2' };
  await admin.does('PUT', `${parties}/owner:NEMO`, partyNamed('Heron', { issuing }));
  const vat = { capacity: 'outside-scope' };
  await admin.does('PUT', `${parties}/participant:ASH`, partyNamed('Ash', { vat }));
  await market.advanceTo('2040-02-02T09:00:00Z');
  await ash.get('/v1/capacity/links/NEMO/days/2040-01-15');
  const { jobs } = await analyst.does('POST', `${SETTLEMENT}/capacity-runs`, { month: '2040-01' });
  const { statement } = await eventually(
    async () => (await analyst.get(`/v1/jobs/${jobs[0].id}`)).result.statements[0],
    2000,
  );
  await invoice(market, { path: `${SETTLEMENT}/statements/${statement}` });
  await expectOwed('3320.00', 'invoice 1680.00');

  const pay = (amount: string) => {
    const payment = { paidOn: '2040-02-02', amount, reference: `Test ${amount}` };
    return analyst.does('POST', `${SETTLEMENT}/invoices/NLL-000001/payments`, payment);
  };
  await pay('1664.00');
  await expectOwed('4984.00', 'invoice 16.00');
  await pay('16.00');
  await expectOwed('5000.00');
});
