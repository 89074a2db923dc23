import { Decimal, groupBy, instantOf, type FlowDirection, type Instant } from '#domain';
import { mwIn, totalMw, type Ledger } from '../ledger/ledger';
import { covers, type Span } from '../ledger/movement';

export interface Flow extends Span {
  participant: string;
  direction: FlowDirection;
  madeAt: Instant;
  /** At the reference point. */
  volumeMw: Decimal;
}

/** What flows by gates that have closed. A cut falls on old and new nominations alike. */
export function flowsIn(ledger: Ledger): Flow[] {
  const made = ledger.movementsIn(ledger.window).filter(({ kind }) => kind === 'nominated');
  const byPosition = groupBy(made, ({ target, origin }) =>
    [target.holder, origin.direction, origin.timeframe].join(' '),
  );
  const slices = ledger.slices(ledger.window);
  return [...byPosition.values()].flatMap((movements) => {
    const [{ target, origin }] = movements;
    const [holder, { direction, timeframe }] = [target.holder ?? '', origin];
    return slices.flatMap(({ from, to, balances }) => {
      const wanted = { holder, direction, timeframe, accounts: ['nominated'] } as const;
      const leftMw = mwIn({ from, to, balances }, wanted);
      const current = leftMw === 0 ? [] : movements.filter((each) => covers(each, from));
      return [...groupBy(current, ({ madeAt }) => madeAt)].map(([madeAt, layer]) => ({
        ...{ from, to, participant: holder, direction, madeAt: instantOf(madeAt) },
        volumeMw: new Decimal(totalMw(layer)).times(leftMw).div(totalMw(current)),
      }));
    });
  });
}
