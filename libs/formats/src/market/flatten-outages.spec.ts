import fc from 'fast-check';
import { instantOf, msOf, type Outage } from '#domain';
import { flattenOutages } from './flatten-outages';

const outage = fc
  .tuple(fc.nat(20), fc.nat(10), fc.nat(4), fc.constantFrom('to-gb', 'from-gb'))
  .map(([from, length, availableMw, direction]): Outage => {
    const [start, end] = [instantOf(from * 1000), instantOf((from + length + 1) * 1000)];
    return { interconnector: 'EL', direction, start, end, availableMw };
  });

it('leaves one outage at each moment, the lowest', () => {
  const property = fc.property(fc.array(outage), (outages) => {
    const flat = flattenOutages(outages);
    for (let ms = 0; ms < 32_000; ms += 1000) {
      const inForce = (list: Outage[]) =>
        list
          .filter(
            ({ direction, start, end }) =>
              direction === 'to-gb' && msOf(start) <= ms && ms < msOf(end),
          )
          .map(({ availableMw }) => availableMw);
      expect(inForce(flat)).toEqual(inForce(outages).sort().slice(0, 1));
    }
  });
  fc.assert(property, { seed: 4 });
});
