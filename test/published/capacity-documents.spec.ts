import { bidDocument, sendDocument } from '../harness/bid-document';
import { announce, bid, clear, finish, giveCollateral } from '../harness/capacity';
import { schemaFaultsOf } from '../harness/entsoe-schemas';
import { useMarket } from '../harness/market';
import { describePublished } from '../harness/published';

const BID = 'iec62325-451-3-bidDocument_v7_1.xsd';
const ACKNOWLEDGEMENT = 'iec62325-451-1-acknowledgement_v8_1.xsd';
const ALLOCATION = 'iec62325-451-3-allocation_v7_2.xsd';

describePublished(
  "capacity auctions' documents and ENTSO-E's schemas",
  'entsoe-schemas',
  (folder) => {
    const market = useMarket();

    it('accepts a valid bid document, and answers every one validly', async () => {
      const auction = await announce(market, { product: 'day-ahead', period: '2040-03-25' });
      const good = bidDocument(auction, [{ points: { 1: [10, '2.50'], 23: [5, '0'] } }], {
        id: 'A &amp; B',
      });
      const bad = bidDocument(auction, [
        { points: { 1: [9999, '1'], 24: [1, '1'] }, currency: 'GBP' },
      ]);
      expect(schemaFaultsOf(folder, BID, good, bad)).toEqual([]);

      const answers = [];
      for (const xml of [good, good, bad, good.slice(0, 900), 'Volume,Price\n<\u0001,1']) {
        answers.push(await sendDocument(market.ash, auction, xml));
      }
      await market.advanceTo(auction.bidDeadline);
      answers.push(await sendDocument(market.ash, auction, good));
      expect(answers.map(({ status }) => status)).toEqual([200, 409, 422, 422, 422, 409]);
      expect(schemaFaultsOf(folder, ACKNOWLEDGEMENT, ...answers.map(({ xml }) => xml))).toEqual([]);
      // The validator does find fault.
      const spoilt = answers[0].xml.replace('<code>A01', '<code>X01');
      expect(schemaFaultsOf(folder, ACKNOWLEDGEMENT, spoilt)).toHaveLength(1);
    });

    it('gives valid allocation results for every product, to winners and losers', async () => {
      const long = await market.addParticipant('A-PARTICIPANT-WITH-THE-LONG-CODE');
      await giveCollateral(market, market.ash, long);
      const reduction = {
        start: '2041-01-10T08:00:00Z',
        end: '2041-01-10T12:00:00Z',
        offeredMw: 4,
      };
      const documents = [];
      for (const product of [
        { product: 'yearly', period: '2041', reductions: [reduction] },
        { product: 'quarterly', period: '2041-Q2', direction: 'from-gb' },
        { product: 'monthly', period: '2041-10', interconnector: 'IFA1' },
        { product: 'weekly', period: '2041-W05' },
        { product: 'day-ahead', period: '2041-10-27' },
        { product: 'intraday', period: '2041-10-27', gate: 1 },
      ]) {
        const auction = await announce(market, { offeredMw: 10, ...product });
        const [{ start }] = auction.units;
        await long.does('PUT', `${auction.path}/bids`, { bids: [bid(10, '1.00', { start })] });
        const resolution = { yearly: 'P1Y', quarterly: 'P3M', monthly: 'P1M', weekly: 'P7D' };
        const areas = {
          quarterly: { into: '10YBE----------2', from: '10YGB----------A' },
          monthly: { into: '10Y1001C--00098F', from: '10YFR-RTE------C' },
        };
        const series = { resolution: resolution[product.product], ...areas[product.product] };
        const xml = bidDocument(auction, [{ points: { 1: [10, '2.00'] }, ...series }]);
        expect((await sendDocument(market.ash, auction, xml)).status).toBe(200);
        await (product.product === 'weekly' ? clear : finish)(market, auction);
        for (const user of [market.ash, long]) {
          documents.push(await user.download(`${auction.path}/result/document`));
        }
      }
      expect(schemaFaultsOf(folder, ALLOCATION, ...documents)).toEqual([]);
    });
  },
);
