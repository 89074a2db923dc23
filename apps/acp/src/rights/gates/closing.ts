import assert from 'node:assert/strict';
import { FLOW_DIRECTIONS, type FlowDirection, type Timeframe } from '#domain';
import { moving, oldestFirst } from '../ledger/drawing';
import { holdersOf, mwIn, select, totalMw, type Ledger, type Slice } from '../ledger/ledger';
import { covers, type Movement, type Span } from '../ledger/movement';
import { giveBack } from '../ledger/sales';

export interface GateSpan extends Span {
  timeframe: Timeframe;
  reference: string;
}

/** One version of all that a holder nominates at a gate. */
export interface NominatedSet {
  holder: string;
  madeAt: number;
  lines: readonly (Span & { direction: FlowDirection; volumeMw: number })[];
}

export interface Standing {
  holder: string;
  direction: FlowDirection;
  percent: number;
  maxMw: number | null;
  madeAt: number;
}

export interface Wishes {
  /** Oldest first. */
  sets: readonly NominatedSet[];
  standing: readonly Standing[];
}

export interface Layer {
  volumeMw: number;
  madeAt: number;
}

/** The newest MW go first. */
function trimmed(layers: readonly Layer[], mostMw: number): Layer[] {
  let leftMw = mostMw;
  return layers.flatMap(({ volumeMw: layerMw, madeAt }) => {
    const volumeMw = Math.min(layerMw, leftMw);
    leftMw -= volumeMw;
    return volumeMw > 0 ? { volumeMw, madeAt } : [];
  });
}

/**
 * What the last version nominates, oldest MW first. A MW dates from the version since which it has
 * stood without a break, so sending an old position again does not make it new.
 */
function layersOf(
  versions: readonly NominatedSet[],
  direction: FlowDirection,
  ms: number,
): Layer[] {
  let layers: Layer[] = [];
  for (const { lines, madeAt } of versions) {
    const line = lines.find((each) => each.direction === direction && covers(each, ms));
    const [keptMw, wantedMw] = [totalMw(layers), line?.volumeMw ?? 0];
    if (wantedMw > keptMw) layers.push({ volumeMw: wantedMw - keptMw, madeAt });
    else layers = trimmed(layers, wantedMw);
  }
  return layers;
}

/** What a gate would nominate for each holder and direction if it closed now. */
export function nominating(
  ledger: Ledger,
  gate: GateSpan,
  { sets, standing }: Wishes,
): { slice: Slice; holder: string; direction: FlowDirection; layers: Layer[] }[] {
  const { timeframe } = gate;
  const acquired = ledger
    .movementsIn(gate)
    .filter(({ kind }) => kind === 'bought' || kind === 'transferred')
    .filter(({ origin }) => origin.timeframe === timeframe);

  const wishedIn = (slice: Slice, holder: string, direction: FlowDirection): Layer[] => {
    const versions = sets.filter((set) => set.holder === holder);
    if (versions.length > 0) return layersOf(versions, direction, slice.from);
    const rule = standing.find((each) => each.holder === holder && each.direction === direction);
    if (!rule) return [];
    const shareMw = Math.floor((mwIn(slice, { holder, direction }) * rule.percent) / 100);
    // A default cannot nominate rights before their holder has them.
    const times = acquired
      .filter((each) => each.target.holder === holder && each.origin.direction === direction)
      .flatMap((each) => (covers(each, slice.from) ? each.madeAt : []));
    const madeAt = Math.max(rule.madeAt, ...times);
    return [{ volumeMw: Math.min(shareMw, rule.maxMw ?? shareMw), madeAt }];
  };

  const lines = sets.flatMap((set) => set.lines);
  return ledger.slices(gate, lines).flatMap((whole) => {
    const slice = { ...whole, balances: select(whole, { timeframe, accounts: ['open'] }) };
    return holdersOf(slice.balances).flatMap((holder) =>
      FLOW_DIRECTIONS.map((direction) => {
        // Rights may have been cut or given away since the nomination.
        const heldMw = mwIn(slice, { holder, direction });
        const layers = trimmed(wishedIn(slice, holder, direction), heldMw);
        return { slice, holder, direction, layers };
      }),
    );
  });
}

/** Moves all of a gate's rights in one account to `lapsed`. */
export function lapse(
  ledger: Ledger,
  gate: GateSpan,
  account: 'open' | 'nominated',
  madeAt: number,
): void {
  const { timeframe, reference } = gate;
  const movements = ledger.slices(gate).flatMap((slice) => {
    const balances = select(slice, { timeframe, accounts: [account] });
    return moving(slice, balances, { account: 'lapsed' }, { kind: 'lapsed', reference, madeAt });
  });
  ledger.post(movements);
}

/** Every open right is nominated or lapses. A return that is still unsold goes back first. */
export function closeGate(ledger: Ledger, gate: GateSpan, wishes: Wishes, closedAt: number): void {
  const { timeframe, reference } = gate;
  giveBack(ledger, gate, { timeframe }, closedAt);
  const movements: Movement[] = [];
  for (const { slice, holder, direction, layers } of nominating(ledger, gate, wishes)) {
    let open = select(slice, { holder, direction });
    for (const { volumeMw, madeAt } of layers) {
      const drawn = oldestFirst(open, volumeMw);
      const cause = { kind: 'nominated', reference, madeAt } as const;
      movements.push(...moving(slice, drawn, { account: 'nominated' }, cause));
      open = open.map((balance, index) => {
        return { ...balance, volumeMw: balance.volumeMw - (drawn[index]?.volumeMw ?? 0) };
      });
    }
  }
  ledger.post(movements);
  lapse(ledger, gate, 'open', closedAt);
  for (const slice of ledger.slices(gate)) {
    const leftMw = mwIn(slice, { timeframe, accounts: ['open', 'returned'] });
    assert(leftMw === 0, `${leftMw} MW are open after the gate ${reference}`);
  }
}
