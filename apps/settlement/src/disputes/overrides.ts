import type { EntityManager } from 'typeorm';
import { Decimal, formatMoney, isBefore, msOf, plusMinutes, type Instant } from '#domain';
import type { PartyMonth } from '../statements/monthly-runs';
import type { NewLine } from '../statements/statement.dto';
import { totalOf } from '../statements/totals';
import { DisputeRecord } from './dispute.entity';

type Target = Pick<NewLine, 'start' | 'end' | 'direction' | 'trade'>;

const CLAUSES = {
  ntc: 'NTC methodology, Disputes',
  trades: 'Procurement Framework 10.6',
  capacity: 'Border Specific Annex, section 13',
};

function isWithin(line: NewLine, { start, end, direction, trade }: Target): boolean {
  if (!start || !end) return line.trade === trade;
  const isInPeriod = line.start && !isBefore(line.start, start) && isBefore(line.start, end);
  return line.direction === direction && isInPeriod === true;
}

/**
 * The calculated lines stay, so that they can still be verified, and one more takes each period or
 * trade to its overriding value. Of two for the same one, the later decided stands.
 */
export async function overrideLines(
  manager: EntityManager,
  kind: keyof typeof CLAUSES,
  { issuer = 'operator', party, month }: PartyMonth,
  calculated: readonly NewLine[],
  trades: readonly { id: string; decidedAt: Instant | null }[] = [],
): Promise<NewLine[]> {
  const upheld = await manager.findBy(DisputeRecord, {
    kind,
    issuer,
    party,
    month,
    status: 'upheld',
  });
  const decidedMs = ({ decided, raised }: DisputeRecord): number => msOf((decided ?? raised).at);
  upheld.sort((a, b) => decidedMs(a) - decidedMs(b) || a.position - b.position);

  const lines = new Map<string, NewLine>();
  for (const dispute of upheld) {
    const { position, claim, assessment } = dispute;
    // An appeal or relief that was decided since would otherwise change nothing.
    const since = trades.find(({ id }) => id === claim.trade)?.decidedAt;
    if (since && msOf(since) > decidedMs(dispute)) continue;
    const { overrides = [], unitMinutes } = assessment ?? {};
    for (const { start, currency, amount: value } of overrides) {
      const end = start && unitMinutes ? plusMinutes(start, unitMinutes) : undefined;
      const target = { start, end, direction: claim.direction, trade: claim.trade };
      const before = totalOf(
        calculated.filter((line) => isWithin(line, target)),
        currency,
      );
      const amount = formatMoney(new Decimal(value).minus(before));
      lines.set(JSON.stringify([target, currency]), {
        type: kind,
        item: 'Overrides after dispute',
        reference: `dispute ${position}`,
        ...{ currency, amount, ...target },
        working: {
          clause: CLAUSES[kind],
          formula: 'overriding value - calculated value',
          calculation: `${value} - (${before}) = ${amount} ${currency}`,
        },
      });
    }
  }
  return [...lines.values()];
}
