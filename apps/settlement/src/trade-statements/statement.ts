import { formatEnergy, formatMoney, halfHoursIn, intervalOfMonth, overlapOf, sum } from '#domain';
import type { DecimalText, Direction, Interval, Month } from '#domain';
import { settleTrade, type TradeSettlementCase } from '#valuation';
import type { CounterpartyRecord, LedgerTrade } from '../trades/ledger.entities';
import type { TradeStatement, TradeStatementLine } from './statement.dto';

/**
 * The contracted amount is what full delivery would earn, so the case supposes that. The line itself
 * claims no shortfall or default charge, because none is known.
 */
function contractedLine(trade: LedgerTrade, part: Interval): TradeStatementLine {
  const { id, auction, lot, interconnector, direction, volumeMw, price, defaultPrice } = trade;
  const terms = { direction, volumeMw, price, defaultPrice, ...part };
  const settlement: TradeSettlementCase = {
    kind: 'trade-settlement',
    trade: terms,
    deliveredMw: Array.from({ length: halfHoursIn(part) }, () => volumeMw),
  };
  const result = settleTrade(settlement);
  return {
    trade: id,
    auction,
    lot,
    interconnector,
    ...terms,
    energyMwh: result.energyMwh,
    tradeAmount: result.tradeAmount,
    shortfallMwh: null,
    defaultCharge: null,
    net: result.net,
    provisional: true,
    evidence: { case: settlement, result },
  };
}

/** A trade that crosses the end of a month, in UK time, is split between two statements. */
export function statementOf(
  month: Month,
  { code, name }: CounterpartyRecord,
  trades: readonly LedgerTrade[],
): TradeStatement {
  const interval = intervalOfMonth(month);
  const lines = trades.flatMap((trade) => {
    const part = overlapOf(trade, interval);
    return part ? contractedLine(trade, part) : [];
  });
  const energyOf = (direction: Direction): DecimalText =>
    formatEnergy(
      sum(lines.flatMap((line) => (line.direction === direction ? line.energyMwh : []))),
    );
  return {
    month,
    participant: code,
    name,
    currency: 'GBP',
    provisional: lines.some(({ provisional }) => provisional),
    lineCount: lines.length,
    boughtMwh: energyOf('buy'),
    soldMwh: energyOf('sell'),
    total: formatMoney(sum(lines.map(({ net }) => net))),
    lines,
  };
}
