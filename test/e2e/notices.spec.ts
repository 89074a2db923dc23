import { mailTo } from '../harness/mail';
import { useMarket } from '../harness/market';

const market = useMarket();

it("sends a sandbox's mail to its catcher", async () => {
  const to = 'desk@ash.example';
  await market.trader.does('POST', '/v1/mailboxes/primary/test', { to });
  expect(await mailTo(market.admin, to)).toMatchObject({ from: 'trading@operator.example' });
});
