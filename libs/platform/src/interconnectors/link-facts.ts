import { Entity, LessThanOrEqual, type EntityManager } from 'typeorm';
import { Decimal, type DecimalText } from '#domain';
import { REGIMES } from '#valuation';
import { Stored } from '../database/columns';
import { ChoiceField, DateField, FlagField, FractionField, WholeField } from '../validation/fields';

type Regime = (typeof REGIMES)[number];

export class NewLinkFacts {
  @ChoiceField(REGIMES) regime!: Regime;
  @WholeField({ min: 1, max: 100_000, example: 1000 }) capacityMw!: number;

  @FractionField({ optional: true, nullable: true, description: 'Null where it is not known' })
  totalLoss?: DecimalText | null;

  @ChoiceField(['both-ends', 'receiving-end']) lossFallsAt!: 'both-ends' | 'receiving-end';
  @FlagField({ description: 'An unconfirmed loss reaches no invoice' }) lossConfirmed!: boolean;
}

export class LinkFacts extends NewLinkFacts {
  @DateField() validFrom!: string;
}

/** What holds for a link from the first of a month, until its next facts. */
@Entity({ schema: 'platform', name: 'link_facts' })
export class LinkFactsRecord {
  @Stored('text', { primary: true }) interconnector!: string;
  @Stored('date', { primary: true }) validFrom!: string;
  @Stored('text') regime!: Regime;
  @Stored('integer') capacityMw!: number;
  @Stored('numeric', { nullable: true }) totalLoss!: DecimalText | null;
  @Stored('text') lossFallsAt!: LinkFacts['lossFallsAt'];
  @Stored('boolean') lossConfirmed!: boolean;
}

export function linkFactsOn(
  manager: EntityManager,
  interconnector: string,
  date: string,
): Promise<LinkFactsRecord | null> {
  return manager.findOne(LinkFactsRecord, {
    where: { interconnector, validFrom: LessThanOrEqual(date) },
    order: { validFrom: 'DESC' },
  });
}

/** Oldest first. */
export function linkFactsOf(
  manager: EntityManager,
  interconnector: string,
): Promise<LinkFactsRecord[]> {
  return manager.find(LinkFactsRecord, { where: { interconnector }, order: { validFrom: 'ASC' } });
}

/** Splits a link's total loss between its ends, where it is known. */
export function endLossesOf(
  facts: LinkFacts | null,
): { sendingLoss: DecimalText; receivingLoss: DecimalText } | undefined {
  if (!facts?.totalLoss) return undefined;
  const total = new Decimal(facts.totalLoss);
  const sending = facts.lossFallsAt === 'both-ends' ? total.div(2) : new Decimal(0);
  return { sendingLoss: sending.toFixed(), receivingLoss: total.minus(sending).toFixed() };
}
