import type { ClientBase } from 'pg';
import { MIGRATIONS } from '#migrations';
import { migrationsIn } from '#platform';
import { CommandError, EXIT } from '../exit';
import { withDatabase, type DataOptions } from '../keeping/database';
import { auditCapacityClearings, auditCurtailments } from './capacity';
import { readKeptCheckpoint, soundCheckpoints } from './checkpoints';
import { auditJournal } from './journal';
import { Snapshot } from './snapshot';
import { auditInvoices, auditStatements } from './statements';
import { auditSubmissions } from './submissions';
import { auditClearings, auditClosedAuctions, auditTrades } from './trade-auctions';

export interface AuditOptions extends DataOptions {
  checkpoint?: string[];
}

const RECORDS = {
  Submissions: auditSubmissions,
  'Trade auction clearings': auditClearings,
  'Closed trade auctions': auditClosedAuctions,
  Trades: auditTrades,
  'Capacity auction clearings': auditCapacityClearings,
  Curtailments: auditCurtailments,
  Statements: auditStatements,
  Invoices: auditInvoices,
};

function say(line: string): void {
  process.stdout.write(`${line}\n`);
}

async function assertThisRelease(client: ClientBase): Promise<void> {
  const had = await migrationsIn(client);
  const unknown = had.find((name) => !MIGRATIONS.some((known) => known.name === name));
  if (unknown) throw new CommandError(`A later Tieline has migrated this database (${unknown}).`);
  if (had.length === 0) throw new CommandError('Tieline has never run on this database.');
  if (had.length < MIGRATIONS.length) {
    throw new CommandError(
      'This database is from an earlier Tieline. Start tieline serve on it first.',
    );
  }
}

/** It changes nothing, needs no secret, and can run beside a live market. */
export async function audit({ data, checkpoint: files = [] }: AuditOptions): Promise<void> {
  const kept = await Promise.all(files.map(readKeptCheckpoint));
  const findings = await withDatabase({ data }, async (client) => {
    await assertThisRelease(client);
    const snapshot = await Snapshot.take(client, (finding) => say(`FOUND ${finding}`));
    const checkpoints = await soundCheckpoints(snapshot, kept);
    const { count, unsigned } = await auditJournal(snapshot, checkpoints);
    say(`Journal entries: ${count}, of which ${unsigned} are after the last checkpoint`);
    say(`Checkpoints: ${checkpoints.length}, with ${kept.length} kept elsewhere`);
    for (const [name, check] of Object.entries(RECORDS)) say(`${name}: ${await check(snapshot)}`);
    return snapshot.findings;
  });
  say(findings === 0 ? 'Verified: nothing differs.' : `DIFFERENT: ${findings} found.`);
  if (findings > 0) process.exitCode = EXIT.refused;
}
