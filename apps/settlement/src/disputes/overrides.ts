import type { EntityManager } from 'typeorm';
import { Decimal, formatMoney, isBefore, msOf, plusMinutes, type Month } from '#domain';
import type { NewLine } from '../statements/statement.dto';
import { totalOf } from '../statements/totals';
import { DisputeRecord } from './dispute.entity';

/**
 * NTC methodology, Disputes. The calculated lines stay, so that they can still be verified, and one
 * more takes each period to its overriding value. Of two for one period, the later decided stands.
 */
export async function overrideLines(
  manager: EntityManager,
  interconnector: string,
  month: Month,
  calculated: readonly NewLine[],
): Promise<NewLine[]> {
  const upheld = await manager.findBy(DisputeRecord, { interconnector, month, status: 'upheld' });
  const decidedMs = ({ decided, raised }: DisputeRecord): number => msOf((decided ?? raised).at);
  upheld.sort((a, b) => decidedMs(a) - decidedMs(b) || a.position - b.position);

  const lines = new Map<string, NewLine>();
  for (const {
    position,
    claim: { direction },
    assessment,
  } of upheld) {
    for (const { start, currency, amount: value } of assessment?.overrides ?? []) {
      const end = plusMinutes(start, assessment?.unitMinutes ?? 0);
      const replaced = calculated.filter(
        (line) =>
          line.direction === direction &&
          line.start !== undefined &&
          !isBefore(line.start, start) &&
          isBefore(line.start, end),
      );
      const before = totalOf(replaced, currency);
      const amount = formatMoney(new Decimal(value).minus(before));
      const working = {
        clause: 'NTC methodology, Disputes',
        formula: 'overriding value - calculated value',
        calculation: `${value} - (${before}) = ${amount} ${currency}`,
      };
      const named = { item: 'Overrides after dispute', reference: `dispute ${position}` };
      const line = {
        type: 'ntc',
        ...named,
        currency,
        amount,
        start,
        end,
        direction,
        working,
      } as const;
      lines.set([start, direction, currency].join(), line);
    }
  }
  return [...lines.values()];
}
