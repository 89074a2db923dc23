import { giveCollateral } from '../harness/capacity';
import { schemaFaultsOf } from '../harness/entsoe-schemas';
import { useMarket } from '../harness/market';
import { describePublished } from '../harness/published';
import { CAPACITY, grant, RightsDay } from '../harness/rights';

const SCHEMA = 'iec62325-451-3-rights_v7_1.xsd';

describePublished("rights documents and ENTSO-E's schema", 'entsoe-schemas', (folder) => {
  const market = useMarket();

  it('gives valid ones for every timeframe of a 25-hour day, as cuts change them', async () => {
    const day = new RightsDay(market, '2040-10-28');
    const holder = await market.addParticipant('A-PARTICIPANT-WITH-THE-LONG-CODE');
    const hour = day.span('17:00', '18:00');
    await market.advanceTo('2040-09-20T09:00:00Z');
    await giveCollateral(market, holder);
    await grant(market, { period: '2040-10' }, '4.20', [holder, 100]);
    await grant(market, { period: '2040-10', direction: 'from-gb' }, '0.00', [holder, 50]);
    await day.pass('long-term', 'transferDeadline');
    await day.limit(day.span('17:07', '17:28'), 40);
    await day.curtail(hour);
    await day.pass('long-term');
    await grant(market, { product: 'day-ahead', period: day.day }, '1.00', [holder, 10, hour]);
    await day.pass('day-ahead');
    await grant(market, { product: 'intraday', period: day.day, gate: 4 }, '2.00', [
      holder,
      5,
      hour,
    ]);
    await day.limit(hour, 0);
    await day.curtail(hour);

    const documents = await holder.list(`${CAPACITY}/rights-documents?day=${day.day}`);
    expect(documents.map(({ gate, version, rights }) => [gate, version, rights.length])).toEqual([
      ['intraday-4', 2, 0],
      ['intraday-4', 1, 1],
      ['day-ahead', 1, 1],
      ['long-term', 2, 4],
      ['long-term', 1, 2],
    ]);
    const files = [];
    for (const { id } of documents) {
      files.push(String(await holder.download(`${CAPACITY}/rights-documents/${id}.xml`)));
    }
    expect(files.at(-1).match(/<Point>/g)).toHaveLength(2 * 25);
    expect(schemaFaultsOf(folder, SCHEMA, ...files)).toEqual([]);
    const spoilt = files[0].replace('<type>A27', '<type>X27');
    expect(schemaFaultsOf(folder, SCHEMA, spoilt)).toHaveLength(1);
  });
});
