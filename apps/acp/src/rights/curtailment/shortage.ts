import { curtail, type CurtailmentCase } from '#clearing';
import { Decimal, oppositeOf, type CurtailmentReason, type FlowDirection } from '#domain';
import { moving, proRata, type Cause } from '../ledger/drawing';
import { holdersOf, mwIn, select, totalMw, type Ledger } from '../ledger/ledger';
import type { Selector, Slice } from '../ledger/ledger';
import { joinSpans, type Span } from '../ledger/movement';
import type { Capability } from './capability';

const OPEN: Selector = { accounts: ['open'] };
const NOMINATED: Selector = { accounts: ['nominated'] };
const LAPSED: Selector = { accounts: ['lapsed'], timeframe: 'long-term' };

export interface Load extends Slice {
  direction: FlowDirection;
  capabilityMw: number;
  /** Open rights and net nominations (Annex 7.1). */
  takenMw: number;
}

export interface Shortage extends Span {
  direction: FlowDirection;
  case: CurtailmentCase;
}

export function loadsIn(ledger: Ledger, capability: readonly Capability[], span: Span): Load[] {
  return capability.flatMap(({ direction, capabilityMw, ...when }) => {
    const [from, to] = [Math.max(when.from, span.from), Math.min(when.to, span.to)];
    return (from < to ? ledger.slices({ from, to }) : []).map((slice) => {
      const againstMw = mwIn(slice, { ...NOMINATED, direction: oppositeOf(direction) });
      const takenMw = mwIn(slice, { direction, accounts: ['open', 'nominated'] }) - againstMw;
      return { ...slice, direction, capabilityMw, takenMw };
    });
  });
}

export function shortageMwOf({ takenMw, capabilityMw }: Load): number {
  return takenMw > capabilityMw ? new Decimal(takenMw).minus(capabilityMw).toNumber() : 0;
}

function caseOf(load: Load): CurtailmentCase {
  const { direction, capabilityMw } = load;
  const holders = holdersOf(load.balances).map((holder) => ({
    participant: holder,
    openMw: mwIn(load, { ...OPEN, holder, direction }),
    lapsedMw: mwIn(load, { ...LAPSED, holder, direction }),
    nominatedMw: mwIn(load, { ...NOMINATED, holder, direction }),
    oppositeNominatedMw: mwIn(load, { ...NOMINATED, holder, direction: oppositeOf(direction) }),
  }));
  const concerned = holders.filter(({ participant, ...mw }) => Object.values(mw).some(Boolean));
  return { kind: 'curtailment', capabilityMw, holders: concerned };
}

/** Each case holds for every minute of its span. */
export function shortagesIn(
  ledger: Ledger,
  capability: readonly Capability[],
  span: Span,
): Shortage[] {
  const short = loadsIn(ledger, capability, span).filter(
    (load) => load.takenMw > load.capabilityMw,
  );
  return joinSpans(
    short.map((load) => ({
      from: load.from,
      to: load.to,
      direction: load.direction,
      case: caseOf(load),
    })),
  );
}

/** A holder's cut falls on its rights of every timeframe and auction in proportion. */
export function cut(
  ledger: Ledger,
  shortages: readonly (Shortage & { reason: CurtailmentReason })[],
  cause: Omit<Cause, 'kind'>,
): void {
  const movements = shortages.flatMap((shortage) => {
    const { direction, reason } = shortage;
    const { holders } = curtail(shortage.case);
    return ledger.slices(shortage).flatMap((slice) => {
      const drawn = holders.flatMap(({ participant: holder, ...cuts }) => [
        ...proRata(select(slice, { ...OPEN, holder, direction }), cuts.openCutMw),
        ...proRata(select(slice, { ...LAPSED, holder, direction }), cuts.lapsedCutMw),
        ...proRata(select(slice, { ...NOMINATED, holder, direction }), cuts.nominatedCutMw),
      ]);
      return moving(slice, drawn, { account: reason }, { kind: 'curtailed', ...cause });
    });
  });
  ledger.post(movements);
}

/** Annex 11.2: with no auction left to sell them in, all lapsed rights go. Gives what each lost. */
export function cutLapsed(
  ledger: Ledger,
  span: Span,
  direction: FlowDirection,
  madeAt: number,
): (Span & { holder: string; volumeMw: number })[] {
  const slices = ledger.slices(span).map((slice) => ({
    ...slice,
    balances: select(slice, { ...LAPSED, direction }),
  }));
  const cause = { kind: 'curtailed', reference: 'fallback-cancelled', madeAt } as const;
  ledger.post(
    slices.flatMap((slice) => moving(slice, slice.balances, { account: 'emergency' }, cause)),
  );
  return joinSpans(
    slices.flatMap(({ from, to, balances }) =>
      holdersOf(balances).map((holder) => {
        return { from, to, holder, volumeMw: totalMw(select({ balances }, { holder })) };
      }),
    ),
  );
}
