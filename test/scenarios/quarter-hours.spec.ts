import { bid, giveCollateral, sell } from '../harness/capacity';
import { useMarket } from '../harness/market';

const market = useMarket();

it('sells a 25-hour day by the quarter hour, and charges for a quarter of an hour', async () => {
  const { admin, owner, ash, birch } = market;
  await admin.does('PUT', '/v1/capacity/links/NEMO/terms/2040-10-01', { timeUnitMinutes: 15 });
  await market.advanceTo('2040-10-27T08:00:00Z');
  await giveCollateral(market, ash, birch);
  // The second 02:15 of that night.
  const unit = { start: '2040-10-28T01:15:00Z', end: '2040-10-28T01:30:00Z' };
  const { units } = await sell(
    market,
    { product: 'day-ahead', period: '2040-10-28', offeredMw: 50 },
    [ash, [bid(40, '8.00', unit)]],
    [birch, [bid(30, '4.00', unit)]],
  );
  expect(units).toHaveLength(100);

  // Both pay the marginal 4.00: for 40 MW × 0.25 h, and for the 10 MW that were left.
  const { holders } = await owner.get('/v1/settlement/capacity-months/NEMO/2040-10');
  expect(holders).toMatchObject([
    { participant: 'ASH', bought: '40.00' },
    { participant: 'BIRCH', bought: '10.00' },
  ]);
});
