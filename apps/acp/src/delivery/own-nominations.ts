import type { EntityManager } from 'typeorm';
import { groupBy, overlapOf, ukDateOf, type DecimalText, type Interval } from '#domain';
import { endLossesOf } from '#platform';
import { gbFactorOf, halfHoursAround, type Nomination } from '#valuation';
import { loadLedger } from '../rights/ledger/ledger-store';
import { withInterval } from '../rights/ledger/movement';
import { flowsIn } from '../rights/nominations/flows';
import { loadTerms } from '../rights/terms/link-terms';

/** The volume is `null` while the link's loss is unknown or unconfirmed. */
export type GbNomination = Omit<Nomination, 'interconnector' | 'volumeMw'> & {
  gbMw: DecimalText | null;
};

/** What holders nominated here on their rights, after curtailment, at the GB side. */
export async function ownNominations(
  manager: EntityManager,
  interconnector: string,
  window: Interval,
): Promise<GbNomination[]> {
  const flows = flowsIn(await loadLedger(manager, interconnector, window));
  if (flows.length === 0) return [];
  const terms = await loadTerms(manager, interconnector);
  return flows.map(withInterval).map(({ volumeMw, ...flow }) => {
    const facts = terms.factsOn(ukDateOf(flow.start));
    const losses = facts?.lossConfirmed ? endLossesOf(facts) : undefined;
    const gbMw = losses ? gbFactorOf(flow.direction, losses).times(volumeMw).toFixed() : null;
    return { ...flow, measuredAt: 'reference-point', gbMw };
  });
}

/** A flow that is both sent in and nominated here would count twice. */
export async function overlapWarnings(
  manager: EntityManager,
  sent: readonly Nomination[],
): Promise<string[]> {
  const warnings: string[] = [];
  const flowing = sent.filter(({ volumeMw }) => volumeMw > 0);
  for (const [link, onLink] of groupBy(flowing, ({ interconnector }) => interconnector)) {
    const own = await ownNominations(manager, link, halfHoursAround(onLink));
    for (const [code, flows] of groupBy(own, ({ participant }) => participant)) {
      const twice = onLink.find(
        (each) =>
          each.participant === code &&
          flows.some((flow) => flow.direction === each.direction && overlapOf(flow, each)),
      );
      if (!twice) continue;
      warnings.push(
        `${code} also nominated its rights on ${link} here, at ${twice.start}. The two add up: if they are one flow, restate yours as 0 MW.`,
      );
    }
  }
  return warnings;
}
