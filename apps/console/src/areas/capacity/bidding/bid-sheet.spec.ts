import fc from 'fast-check';
import { intervalOf, timeUnitsOf } from '../days';
import { byUnit, nominationSheet } from '../nominations/nomination-sheet';
import { readBids, rowsOf } from './bid-sheet';

/** The clocks go back, so it has 25 hours. */
const hours = timeUnitsOf(intervalOf('2027-10-31', { days: 1 }), 60);
const units = hours.map((hour) => ({ ...hour, offeredMw: 100 }));
const bid = { volumeMw: '10', price: '2.50' };

describe('the grid of capacity bids', () => {
  it('repeats a bid over a range of hours, or over all of them', () => {
    const { items } = readBids([{ unit: '3-4', ...bid }], units);
    expect(items.map(({ start }) => start)).toEqual([
      '2027-10-31T00:00:00Z',
      '2027-10-31T01:00:00Z',
    ]);
    expect(readBids([{ unit: 'All', ...bid }], units).items).toHaveLength(25);
  });

  it.each(['', '0', '26', '24-26', '5-3', '07:00'])('refuses "%s" as an hour', (unit) => {
    expect(readBids([{ unit, ...bid }], units)).toMatchObject({
      items: [],
      faults: [{ key: 'unit' }],
    });
  });

  it("does not move a file's bid that is off the hour", () => {
    const rows = rowsOf([{ start: '2027-10-31T00:30:00Z', volumeMw: 5, price: '1.00' }], units);
    expect(readBids(rows, units)).toMatchObject({ items: [], faults: [{ key: 'unit' }] });
  });

  it('gives back any acknowledged set, in the order of time', () => {
    const one = fc
      .tuple(fc.constantFrom(...hours), fc.integer({ min: 1, max: 9 }))
      .map(([hour, volumeMw]) => ({ ...hour, volumeMw, price: '0.00' }));
    const survives = (bids) =>
      expect(readBids(rowsOf(bids, units), units).items).toEqual(
        bids.toSorted((a, b) => a.start.localeCompare(b.start)),
      );
    fc.assert(fc.property(fc.array(one), survives), { seed: 7 });
  });
});

describe('the grid of nominations', () => {
  const sheet = nominationSheet(hours);

  it('shows a block in each of its hours', () => {
    const block = { start: hours[1].start, end: hours[2].end, direction: 'from-gb', volumeMw: 7 };
    expect(sheet.rowsOf(byUnit([block], hours)).slice(0, 4)).toEqual([
      {},
      { 'from-gb': '7' },
      { 'from-gb': '7' },
      {},
    ]);
  });

  it('takes 0 as nothing, and refuses part of a MW', () => {
    const read = sheet.read([{ 'to-gb': '0' }, { 'to-gb': '1.5' }, { 'to-gb': '4' }]);
    expect(read).toMatchObject({ items: [{ ...hours[2], volumeMw: 4 }], faults: [{ row: 1 }] });
  });
});
