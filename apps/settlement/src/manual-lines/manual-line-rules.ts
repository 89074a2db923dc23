import { Not, type EntityManager } from 'typeorm';
import { codeOf, Decimal, type Fault } from '#domain';
import { isOrganisation, type Sound } from '#platform';
import { RefusedCancellation } from '../trades/ledger.entities';
import type { NewManualLine } from './manual-line.dto';
import { ManualLineRecord } from './manual-line.entity';

export async function manualLineFaults(
  manager: EntityManager,
  { party, issuer = 'operator', month, currency, amount, request }: Sound<NewManualLine>,
): Promise<Fault[]> {
  const faults: Fault[] = [];
  const refuse = (path: string, code: string, message: string): void => {
    faults.push({ path, code, message });
  };
  if (party && (party === 'operator' || !(await isOrganisation(manager, party)))) {
    refuse('party', 'unknown-party', 'must be known, and like owner:NEMO or participant:ACME-1');
  }
  const isForCapacity = issuer !== 'operator';
  if (isForCapacity) {
    if (!issuer.startsWith('owner:') || !(await isOrganisation(manager, issuer))) {
      refuse('issuer', 'unknown-party', 'must be operator, or an owner such as owner:NEMO');
    } else if (party?.startsWith('owner:')) {
      refuse('party', 'unknown-party', "must be a participant on an owner's invoice");
    }
    if (currency === 'GBP') refuse('currency', 'unknown-choice', 'must be EUR for capacity');
  }
  const isForTrades = !isForCapacity && party?.startsWith('participant:');
  if (isForTrades && currency === 'EUR')
    refuse('currency', 'unknown-choice', 'must be GBP for trades');
  // An imbalance cost is nil where the notification went through after all.
  if (amount && !request && new Decimal(amount).isZero())
    refuse('amount', 'out-of-range', 'must not be 0');
  if (!request || !party || !month) return faults;

  const refused = { request, month, participant: codeOf(party) };
  if (!isForTrades || !(await manager.existsBy(RefusedCancellation, refused))) {
    refuse(
      'request',
      'unknown-request',
      `is no request to cancel in ${month} that ${party} refused`,
    );
  } else if (await manager.existsBy(ManualLineRecord, { request, status: Not('rejected') })) {
    refuse('request', 'duplicate', 'has its line already');
  }
  return faults;
}
