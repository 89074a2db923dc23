import fc from 'fast-check';
import { differenceOf } from '../../../kit/drafts/difference';
import { RowReader } from '../../../kit/drafts/row-reader';
import { bidSheet, readBids, rowsOf } from './bid-rows';

const HOUR = { start: '2027-01-14T17:00:00Z', end: '2027-01-14T18:00:00Z' };
const lots = [
  { number: 1, direction: 'buy', volumeMw: 300, interconnectors: ['IFA1', 'BN'], ...HOUR },
  { number: 2, direction: 'sell', volumeMw: 100, interconnectors: ['BN', 'NEMO'], ...HOUR },
];
const market = { lots, ownLinks: ['BN', 'NEMO'], links: [{ code: 'NEMO', name: 'Nemo Link' }] };
const offer = (volumeMw, price) => ({
  type: 'offer',
  volumeMw,
  interconnectors: ['BN'],
  ...HOUR,
  price,
});

describe('the bid grid', () => {
  it('starts with a row for each lot, none of which is a bid', () => {
    const rows = rowsOf([], market);
    expect(rows).toEqual([
      { lot: '1', interconnectors: 'BN' },
      { lot: '2', interconnectors: 'BN, NEMO' },
    ]);
    expect(readBids(rows, market)).toEqual({ bids: [], rows: [], faults: [] });
  });

  it("takes a bid's type and times from its lot, and links by name", () => {
    const row = { lot: '2', volumeMw: '10', price: '-5', interconnectors: 'nemo link; BN' };
    expect(readBids([{}, row], market)).toMatchObject({
      bids: [{ type: 'bid', interconnectors: ['NEMO', 'BN'], ...HOUR, price: '-5' }],
      rows: [1],
    });
  });

  it("does not let a file's unreadable row pass for a blank one", () => {
    const { faults } = readBids(
      rowsOf([{ type: 'offer', ...HOUR, interconnectors: ['BN'] }], market),
      market,
    );
    expect(faults.map(({ key }) => key)).toEqual(['volumeMw', 'price']);
  });

  it('tells kept, changed and removed bids apart, by value', () => {
    const stored = [offer(10, '90.00'), offer(20, '95.00'), offer(20, '95.00'), offer(30, '99.00')];
    const { drafted, removed } = differenceOf(
      [offer(11, '90'), offer(20.9, '95')],
      stored,
      bidSheet(market),
    );
    expect(drafted.map(({ state, was }) => [state, was.volumeMw])).toEqual([
      ['changed', 10],
      ['same', 20],
    ]);
    expect(removed).toEqual(stored.slice(2));
  });

  it('gives back any acknowledged set unchanged', () => {
    const bid = fc.record({
      type: fc.constantFrom('offer', 'bid'),
      volumeMw: fc.integer({ min: 1, max: 3 }),
      interconnectors: fc.shuffledSubarray(['IFA1', 'BN', 'NEMO'], { minLength: 1 }),
      price: fc.constantFrom('-0.01', '0.00', '1250.50'),
    });
    const sets = fc.array(bid.map((each) => ({ ...each, ...HOUR })));
    const survives = (bids) => expect(readBids(rowsOf(bids, market), market).bids).toEqual(bids);
    fc.assert(fc.property(sets, survives), { seed: 7 });
  });
});

it('reads an end that is a time alone as the first such time after the start', () => {
  const reader = new RowReader({ start: '2027-07-14 23:00', end: '00:00' }, 0);
  expect(reader.interval('UK')).toEqual({
    start: '2027-07-14T22:00:00Z',
    end: '2027-07-14T23:00:00Z',
  });
});
