import assert from 'node:assert/strict';
import { cetMonthsOf, Decimal, formatEnergy, formatMoney, intervalOfCetMonth } from '#domain';
import { minutesBetween, overlapOf, round, sum } from '#domain';
import type { CapacityProduct, DecimalText, Interval, Month, PricedBlock } from '#domain';

/** Rights that were bought, or returned and resold, in one auction. The interval is the product's. */
export interface PricedRights extends Interval {
  product: CapacityProduct;
  blocks: readonly PricedBlock[];
}

export interface MonthlyCharge extends Interval {
  month: Month;
  /** In EUR, and never negative. */
  amount: DecimalText;
  /** Of an instalment, that of the whole product. */
  energyMwh: DecimalText;
  /** An instalment has neither where they differ between its blocks. */
  volumeMw?: number;
  price?: DecimalText;
  instalment?: { number: number; of: number; total: DecimalText };
  formula: string;
  calculation: string;
}

const PAID_IN_INSTALMENTS: readonly CapacityProduct[] = ['yearly', 'quarterly'];

const mwMinutesOf = ({ volumeMw, start, end }: PricedBlock): Decimal =>
  new Decimal(volumeMw).times(minutesBetween(start, end));

const energyOf = (blocks: readonly PricedBlock[]): DecimalText =>
  formatEnergy(sum(blocks.map(mwMinutesOf)).div(60));

const valueOf = (blocks: readonly PricedBlock[]): Decimal =>
  round(sum(blocks.map((block) => mwMinutesOf(block).times(block.price))).div(60));

const termOf = (block: PricedBlock): string => `${energyOf([block])} MWh × ${block.price}`;

function sameIn<Value>(values: readonly Value[]): Value | undefined {
  return new Set(values).size === 1 ? values[0] : undefined;
}

function instalmentsOf(rights: PricedRights): MonthlyCharge[] {
  const { blocks } = rights;
  const months = cetMonthsOf(rights);
  const whole = valueOf(blocks);
  const each = whole.div(months.length).toDecimalPlaces(2, Decimal.ROUND_DOWN);
  const total = formatMoney(whole);
  const value = `${blocks.map(termOf).join(' + ')} = ${total} EUR`;
  return months.map((month, index) => {
    const isLast = index === months.length - 1;
    const amount = formatMoney(isLast ? whole.minus(each.times(index)) : each);
    const part = overlapOf(rights, intervalOfCetMonth(month));
    assert(part, 'A product lies in each of its months');
    const share = isLast ? `- ${index} × ${formatMoney(each)}` : `/ ${months.length}`;
    return {
      month,
      ...part,
      amount,
      energyMwh: energyOf(blocks),
      volumeMw: sameIn(blocks.map(({ volumeMw }) => volumeMw)),
      price: sameIn(blocks.map(({ price }) => price)),
      instalment: { number: index + 1, of: months.length, total },
      formula: isLast
        ? 'MWh × price - the earlier instalments'
        : 'MWh × price / months, rounded down',
      calculation: `${value}; ${total} ${share} = ${amount} EUR`,
    };
  });
}

function deliveriesIn(month: Month, blocks: readonly PricedBlock[]): MonthlyCharge[] {
  const interval = intervalOfCetMonth(month);
  return blocks.flatMap((block) => {
    const overlap = overlapOf(block, interval);
    if (!overlap) return [];
    const part = { ...block, ...overlap };
    const amount = formatMoney(valueOf([part]));
    const { start, end, volumeMw, price } = part;
    return {
      ...{ month, start, end, amount, energyMwh: energyOf([part]), volumeMw, price },
      formula: 'MWh × price',
      calculation: `${termOf(part)} = ${amount} EUR`,
    };
  });
}

/**
 * What falls due in each CET month. A product longer than a month is paid in equal instalments,
 * rounded down with the remainder in the last. Any other is paid for in the month of each block.
 */
export function monthlyChargesOf(rights: PricedRights): MonthlyCharge[] {
  const blocks = rights.blocks.filter(({ volumeMw }) => volumeMw > 0);
  if (blocks.length === 0) return [];
  return PAID_IN_INSTALMENTS.includes(rights.product)
    ? instalmentsOf({ ...rights, blocks })
    : cetMonthsOf(rights).flatMap((month) => deliveriesIn(month, blocks));
}
