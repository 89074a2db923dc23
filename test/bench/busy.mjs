// The same submissions while a large import and a settlement run are going, in one `tieline serve`.
import { report } from './figures.mjs';
import { PARTICIPANTS } from './intake.mjs';
import { httpSender, measureLoad, socketSender } from './load.mjs';
import { openAuction, openMarket } from './market.mjs';
import { largeImport, loadNtcMonth, runNtcMonth } from './ntc-month.mjs';
import { createDatabase, startTieline } from './processes.mjs';

export default async function busy() {
  const { url } = await startTieline(await createDatabase());
  const market = await openMarket(url, PARTICIPANTS);
  await loadNtcMonth(market, 2);
  const { id } = await openAuction(market);
  for (const [transport, sender] of [
    ['HTTP', httpSender],
    ['the socket', socketSender],
  ]) {
    const senders = () => Promise.all(market.participants.map(({ key }) => sender(url, id, key)));
    const idle = await measureLoad(await senders());
    const { p99 } = await measureLoad(await senders(), () =>
      Promise.all([largeImport(market), runNtcMonth(market)]),
    );
    const work = `Submissions over ${transport} during an import and a run, p99`;
    report({
      work,
      figure: p99,
      unit: 'ms',
      beside: 'The same when idle',
      baseline: idle.p99,
      atMost: 3,
    });
  }
}
