import { z } from 'zod';
import {
  addFaults,
  DIRECTIONS,
  halfHoursIn,
  instantValue,
  listOf,
  MAX_VOLUME_MW,
  onHalfHours,
  parseCase,
  pathOf,
  priceValue,
} from '#domain';
import type { DecimalText, Direction, Fault, Interval } from '#domain';

export interface SettledTrade extends Interval {
  direction: Direction;
  volumeMw: number;
  price: DecimalText;
  defaultPrice?: DecimalText | null;
}

/** Each series has one value for every half hour of the trade, in MW at the GB side. */
export interface TradeSettlementCase {
  kind: 'trade-settlement';
  trade: SettledTrade;
  deliveredMw?: (number | null)[] | null;
  cancelledMw?: number[] | null;
  relievedMw?: number[] | null;
  nextBestPrice?: DecimalText | null;
}

function seriesFaults(settlement: TradeSettlementCase): Fault[] {
  const halfHours = halfHoursIn(settlement.trade);
  if (!Number.isInteger(halfHours) || halfHours <= 0) return [];
  const wrongLengths = (['deliveredMw', 'cancelledMw', 'relievedMw'] as const)
    .filter((name) => (settlement[name]?.length ?? halfHours) !== halfHours)
    .map((path) => ({
      path,
      code: 'wrong-length',
      message: `must have one value for each of the trade's ${halfHours} half hours`,
    }));
  const overCancelled = (settlement.cancelledMw ?? []).flatMap((mw, index) =>
    mw > settlement.trade.volumeMw
      ? { path: pathOf('cancelledMw', index), code: 'too-high', message: 'exceeds the trade' }
      : [],
  );
  return [...wrongLengths, ...overCancelled];
}

const mw = z.number().min(0).max(MAX_VOLUME_MW);

const tradeSettlementCase = z
  .strictObject({
    kind: z.literal('trade-settlement'),
    trade: z
      .strictObject({
        direction: z.enum(DIRECTIONS),
        volumeMw: mw.int(),
        price: priceValue,
        defaultPrice: priceValue.nullish(),
        start: instantValue,
        end: instantValue,
      })
      .superRefine(onHalfHours),
    deliveredMw: listOf(mw.nullable()).nullish(),
    cancelledMw: listOf(mw).nullish(),
    relievedMw: listOf(mw).nullish(),
    nextBestPrice: priceValue.nullish(),
  })
  .superRefine((settlement, context) => addFaults(seriesFaults(settlement), context));

export function parseTradeSettlementCase(input: unknown): TradeSettlementCase {
  return parseCase(tradeSettlementCase, input);
}
