import { organisationOfParticipant, type Instant } from '#domain';
import { insertRows, type Write } from '#platform';
import type { LedgerTrade } from '../trades/ledger.entities';
import { caseOf, shortfallMwOf } from '../trades/trade-case';
import { DefaultCaseRecord } from './default-case.entity';

/** Procurement Framework 10.7: every default is recorded, and one that grows is looked at again. */
export async function openDefaultCase(
  write: Write,
  before: LedgerTrade,
  after: LedgerTrade,
  openedAt: Instant,
): Promise<void> {
  const [{ manager }, { id: trade, participant }] = [write, after];
  const known = shortfallMwOf(caseOf(before));
  if (!shortfallMwOf(caseOf(after)).some((mw, n) => (mw ?? 0) > (known[n] ?? 0))) return;
  const found = await manager.findOneBy(DefaultCaseRecord, { trade });
  if (found?.status === 'open' || found?.status === 'relief-proposed') return;
  if (found) await manager.update(DefaultCaseRecord, { trade }, { status: 'open', decided: null });
  else {
    const blank = { cause: null, notes: [], proposal: null, relief: null, decided: null };
    await insertRows(manager, DefaultCaseRecord, [
      { trade, participant, openedAt, status: 'open', ...blank },
    ]);
  }
  write.record(
    'default.opened',
    { trade, participant },
    { also: organisationOfParticipant(participant) },
  );
}
