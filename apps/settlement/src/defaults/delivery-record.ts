import { Decimal, formatEnergy, formatMoney, groupBy, sum, type DecimalText } from '#domain';
import { settleTrade } from '#valuation';
import type { LedgerTrade } from '../trades/ledger.entities';
import { caseOf, isCancelled, isDeliveryKnown } from '../trades/trade-case';
import type { DeliveryRecord } from './default-case.dto';

export function isInBreach({ breachMw }: LedgerTrade): boolean {
  return breachMw?.some((mw) => mw > 0) ?? false;
}

function percentOf(part: Decimal | number, whole: Decimal | number): DecimalText {
  return formatMoney(new Decimal(part).times(100).div(whole));
}

function recordOf(participant: string, trades: readonly LedgerTrade[]): DeliveryRecord {
  const results = trades.map((trade) => ({
    start: trade.start,
    charged: settleTrade(caseOf(trade)),
    shortfallMwh: new Decimal(settleTrade({ ...caseOf(trade), relievedMw: null }).shortfallMwh),
  }));
  const defaults = results.filter(({ shortfallMwh }) => shortfallMwh.gt(0));
  const owedMwh = sum(results.map(({ charged }) => charged.energyMwh));
  const shortfalls = defaults.map(({ shortfallMwh }) => shortfallMwh);
  return {
    participant,
    trades: trades.length,
    defaults: defaults.length,
    defaultsPercent: percentOf(defaults.length, trades.length),
    relieved: defaults.filter(({ charged }) => new Decimal(charged.shortfallMwh).isZero()).length,
    breaches: trades.filter(isInBreach).length,
    owedMwh: formatEnergy(owedMwh),
    shortfallMwh: formatEnergy(sum(shortfalls)),
    shortfallPercent: percentOf(sum(shortfalls), owedMwh),
    largestShortfallMwh: formatEnergy(Decimal.max(0, ...shortfalls)),
    charges: formatMoney(sum(results.map(({ charged }) => charged.defaultCharge))),
    lastDefaultAt: defaults.at(-1)?.start ?? null,
  };
}

/** Procurement Framework 10.7: frequency and severity, the worst first. Trades come in time order. */
export function deliveryRecordsOf(trades: readonly LedgerTrade[]): DeliveryRecord[] {
  const assessed = trades.filter(
    (trade) => isDeliveryKnown(caseOf(trade)) && !isCancelled(caseOf(trade)),
  );
  return [...groupBy(assessed, ({ participant }) => participant)]
    .map(([participant, own]) => recordOf(participant, own))
    .sort(
      (a, b) =>
        new Decimal(b.shortfallMwh).cmp(a.shortfallMwh) ||
        a.participant.localeCompare(b.participant),
    );
}
