import { formatEnergy, formatMoney, sum } from '#domain';
import type { DecimalText, Direction, Interval, Month } from '#domain';
import { settleTrade } from '#valuation';
import type { CounterpartyRecord, LedgerTrade } from '../trades/ledger.entities';
import { caseOf, isCancelled, isDeliveryKnown, owedMwOf, partIn } from '../trades/trade-case';
import type { TradeStatement, TradeStatementLine } from './trade-statement.dto';

/**
 * Until delivery is known, the case supposes that all of what is not cancelled is delivered. The
 * line itself then claims no shortfall or default charge.
 */
function lineOf(trade: LedgerTrade, part: Interval): TradeStatementLine {
  const { id, auction, lot, interconnector, direction, volumeMw, defaultPrice } = trade;
  const known = caseOf(trade, part);
  const isKnown = isDeliveryKnown(known);
  const settlement = isKnown ? known : { ...known, deliveredMw: owedMwOf(known) };
  const result = settleTrade(settlement);
  return {
    trade: id,
    ...{ auction, lot, interconnector, direction, volumeMw, price: result.price, defaultPrice },
    ...part,
    energyMwh: result.energyMwh,
    tradeAmount: result.tradeAmount,
    shortfallMwh: isKnown ? result.shortfallMwh : null,
    defaultCharge: isKnown ? result.defaultCharge : null,
    net: result.net,
    provisional: !isKnown && !isCancelled(known),
    evidence: { case: settlement, result },
  };
}

/** The month so far, straight from the ledger. */
export function statementOf(
  month: Month,
  { code, name }: CounterpartyRecord,
  trades: readonly LedgerTrade[],
): TradeStatement {
  const lines = trades.flatMap((trade) => {
    const part = partIn(trade, month);
    return part ? lineOf(trade, part) : [];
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
