import type { EntityManager } from 'typeorm';
import { Decimal, monthsOf } from '#domain';
import type { DecimalText, Fault, Month } from '#domain';
import { endLossesOf, linkFactsOn, type LinkFacts } from '#platform';
import { gbFactorOf, type Nomination } from '#valuation';

export type Unconvertible = Omit<Fault, 'path'>;

/** Brings nominations to the GB side, by the loss that each link had at their time. */
export class GbSide {
  private readonly facts = new Map<string, LinkFacts | null>();

  constructor(private readonly manager: EntityManager) {}

  async mwOf(nomination: Nomination): Promise<DecimalText | Unconvertible> {
    const { interconnector: link, direction, volumeMw, measuredAt } = nomination;
    if (measuredAt === 'gb' || volumeMw === 0) return new Decimal(volumeMw).toFixed();
    const volumes = new Set<DecimalText>();
    for (const month of monthsOf(nomination)) {
      const facts = await this.factsOf(link, month);
      const losses = endLossesOf(facts);
      if (!losses || !facts?.lossConfirmed) {
        const state = losses ? 'unconfirmed' : 'unknown';
        const message = `is at the reference point, but the loss of ${link} in ${month} is ${state}: have an administrator confirm it, or give the volume at the GB side`;
        return { code: `loss-${state}`, message };
      }
      volumes.add(gbFactorOf(direction, losses).times(volumeMw).toFixed());
    }
    const [gbMw, other] = volumes;
    if (gbMw !== undefined && other === undefined) return gbMw;
    const message = `is at the reference point, but the loss of ${link} changes during the nomination: split it where the month ends`;
    return { code: 'loss-changes', message };
  }

  private async factsOf(link: string, month: Month): Promise<LinkFacts | null> {
    const key = `${link} ${month}`;
    const known = this.facts.get(key);
    if (known !== undefined) return known;
    const facts = await linkFactsOn(this.manager, link, `${month}-01`);
    this.facts.set(key, facts);
    return facts;
  }
}
