import { CURTAILMENT_REASONS, FLOW_DIRECTIONS, type FlowDirection } from '#domain';
import { mwIn, totalMw, type Ledger, type Selector } from './ledger';
import { covers, type Account, type Span } from './movement';

/** What came in, less what was transferred out, is the sum of the other five. */
export interface Holding extends Span {
  participant: string;
  direction: FlowDirection;
  boughtMw: number;
  transferredInMw: number;
  transferredOutMw: number;
  returnedMw: number;
  curtailedMw: number;
  nominatedMw: number;
  lapsedMw: number;
  openMw: number;
}

/** One for each slice, holder and direction in which anything was ever held. */
export function holdingsIn(
  ledger: Ledger,
  span: Span,
  { timeframe }: Pick<Selector, 'timeframe'> = {},
  cutBy: readonly Span[] = [],
): Holding[] {
  const acquisitions = ledger
    .movementsIn(span)
    .filter(({ kind }) => kind === 'bought' || kind === 'transferred')
    .filter(({ origin }) => (timeframe ?? origin.timeframe) === origin.timeframe);
  return ledger.slices(span, cutBy).flatMap((slice) => {
    const current = acquisitions.filter((movement) => covers(movement, slice.from));
    return FLOW_DIRECTIONS.flatMap((direction) => {
      const own = current.filter(({ origin }) => origin.direction === direction);
      const holders = new Set(own.flatMap(({ target }) => target.holder ?? []));
      return [...holders].sort().map((holder) => {
        const gained = own.filter(({ target }) => target.holder === holder);
        const mwOn = (...accounts: Account[]): number =>
          mwIn(slice, { holder, direction, timeframe, accounts });
        return {
          ...{ from: slice.from, to: slice.to, participant: holder, direction },
          boughtMw: totalMw(gained.filter(({ kind }) => kind === 'bought')),
          transferredInMw: totalMw(gained.filter(({ kind }) => kind === 'transferred')),
          transferredOutMw: totalMw(own.filter(({ source }) => source.holder === holder)),
          returnedMw: mwOn('returned', 'resold'),
          curtailedMw: mwOn(...CURTAILMENT_REASONS),
          nominatedMw: mwOn('nominated'),
          lapsedMw: mwOn('lapsed', 'reallocated'),
          openMw: mwOn('open'),
        };
      });
    });
  });
}
