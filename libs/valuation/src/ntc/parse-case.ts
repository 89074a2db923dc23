import { z } from 'zod';
import {
  bidPriceValue,
  CaseError,
  FLOW_DIRECTIONS,
  instantValue,
  listOf,
  MAX_VOLUME_MW,
  minutesBetween,
  msOf,
  parseCase,
  pathOf,
  priceValue,
  STAGES,
  summariseFaults,
  SYSTEM_STATES,
} from '#domain';
import type { Fault } from '#domain';
import { decimalWhere, lossValue } from '../bounded-decimal';
import { IMBALANCE_SIGNS, REGIMES, UNDERSUBSCRIBED_PRICES } from './case';
import type { NtcCase, NtcStage } from './case';

const PERIOD_MINUTES = [15, 30, 60];

const signedMw = z.number().min(-MAX_VOLUME_MW).max(MAX_VOLUME_MW);
const mw = z.number().min(0).max(MAX_VOLUME_MW);
const price = priceValue.nullish();
const volumeMwh = decimalWhere((value) => value.gte(0), 'must not be negative').nullish();

const outcome = z
  .strictObject({ gbPrice: price, remotePrice: price, flowMw: signedMw.nullish() })
  .nullish();
const imbalance = listOf(
  z.strictObject({ minutes: z.number().min(0), price, state: z.enum(SYSTEM_STATES).nullish() }),
).nullish();

const stage = z.strictObject({
  stage: z.enum(STAGES),
  gate: z.number().int().min(0).optional(),
  capabilityMw: mw.nullish(),
  tecMw: mw.nullish(),
  nesoLimitMw: mw.nullish(),
  remoteLimitMw: mw.nullish(),
  allocatedMw: signedMw.nullish(),
  accessRulesPrice: price,
  gbPrices: listOf(z.strictObject({ price, volumeMwh })).nullish(),
  remotePrice: price,
  coupling: z.strictObject({ actual: outcome, rerun: outcome }).nullish(),
  gbImbalance: imbalance,
  remoteImbalance: imbalance,
  auction: z
    .strictObject({
      offeredMw: mw.nullish(),
      bids: listOf(z.strictObject({ volumeMw: mw.int(), price: bidPriceValue })).nullish(),
      allocatedMw: mw.nullish(),
      price,
    })
    .nullish(),
  history: listOf(priceValue.nullable()).nullish(),
});

const period = z.strictObject({
  start: instantValue,
  end: instantValue,
  direction: z.enum(FLOW_DIRECTIONS),
  stages: listOf(stage),
});

const ntcCase = z.strictObject({
  kind: z.literal('ntc'),
  agreement: z.strictObject({
    regime: z.enum(REGIMES),
    sendingLoss: lossValue,
    receivingLoss: lossValue,
    imbalanceSign: z.enum(IMBALANCE_SIGNS),
    floorSpreadAtZero: z.boolean().optional(),
    undersubscribedPrice: z.enum(UNDERSUBSCRIBED_PRICES).optional(),
    paidOnceAcrossStages: z.boolean().optional(),
  }),
  eurPerGbp: decimalWhere((value) => value.gt(0), 'must be above 0').nullish(),
  periods: listOf(period),
});

type GivenStage = z.infer<typeof stage>;
type GivenPeriod = z.infer<typeof period>;

function lengthFaults({ start, end }: GivenPeriod, index: number): Fault[] {
  if (PERIOD_MINUTES.includes(minutesBetween(start, end))) return [];
  const message = 'must be 15, 30 or 60 minutes after the start';
  return [{ path: pathOf('periods', index, 'end'), code: 'wrong-length', message }];
}

function orderFaults({ stages }: GivenPeriod, index: number): Fault[] {
  let lastGate = -1;
  return stages.flatMap(({ stage, gate }, position) => {
    let isInOrder = stage === 'intraday' || position === 0;
    if (stage === 'intraday' && gate !== undefined) {
      isInOrder = gate > lastGate;
      lastGate = gate;
    }
    if (isInOrder) return [];
    const message = 'is out of order: one day-ahead stage comes first, then intraday gates rising';
    return { path: pathOf('periods', index, 'stages', position), code: 'out-of-order', message };
  });
}

function overlapFaults(periods: readonly GivenPeriod[]): Fault[] {
  const byStart = periods
    .map(({ direction, start, end }, index) => ({ direction, from: msOf(start), end, index }))
    .sort((a, b) => a.from - b.from);
  return FLOW_DIRECTIONS.flatMap((direction) =>
    byStart
      .filter((each) => each.direction === direction)
      .flatMap(({ from, index }, position, all) => {
        const before = all[position - 1];
        if (!before || msOf(before.end) <= from) return [];
        const message = `overlaps ${pathOf('periods', before.index)} in the same direction`;
        return { path: pathOf('periods', index), code: 'overlap', message };
      }),
  );
}

/** A limit left out is unknown, not none: an unknown remote limit could double the bill. */
function unknownsOf(given: GivenStage): string[] {
  return [
    ...(['capabilityMw', 'allocatedMw'] as const).filter((name) => typeof given[name] !== 'number'),
    ...(['nesoLimitMw', 'remoteLimitMw'] as const).filter((name) => given[name] === undefined),
  ];
}

function isComplete(given: GivenStage): given is GivenStage & NtcStage {
  return unknownsOf(given).length === 0;
}

function completeStages({ start, direction, stages }: GivenPeriod): NtcStage[] {
  return stages.map((given) => {
    if (isComplete(given)) return given;
    const lacks = `lacks ${unknownsOf(given).join(', ')}`;
    throw new CaseError(
      'missing-input',
      `${start} ${direction}: the ${given.stage} stage ${lacks}`,
    );
  });
}

/** Throws `invalid-case`, or `missing-input` where the picture of a stage cannot be built. */
export function parseNtcCase(input: unknown): NtcCase {
  const given = parseCase(ntcCase, input);
  const { periods } = given;
  const faults = [
    ...periods.flatMap(lengthFaults),
    ...periods.flatMap(orderFaults),
    ...overlapFaults(periods),
  ];
  if (faults.length > 0) throw new CaseError('invalid-case', summariseFaults(faults));
  return { ...given, periods: periods.map((each) => ({ ...each, stages: completeStages(each) })) };
}
