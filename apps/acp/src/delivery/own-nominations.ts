import type { EntityManager } from 'typeorm';
import { ukDateOf, type DecimalText, type Interval } from '#domain';
import { endLossesOf } from '#platform';
import { gbFactorOf, type Nomination } from '#valuation';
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
