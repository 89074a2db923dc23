import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { instantOf, MINUTE_MS, type Instant } from '#domain';
import { queryOne } from '../database/rows';
import { logRoutine } from '../log';
import { Signer } from '../signing/signer';
import { Journal } from './journal';
import { Repeater } from './repeater';

/** Keeps a checkpoint from being taken for a receipt, which the same key signs. */
export const CHECKPOINT = 'journal-checkpoint';

export interface CheckpointClaims {
  kind: typeof CHECKPOINT;
  seq: number;
  /** Of that entry, and so of every one before it. */
  hash: string;
  signedAt: Instant;
}

export interface SignedCheckpoint {
  seq: number;
  signed: string;
}

/** Signs the journal's last hash each minute in which it has grown, and on the way out. */
@Injectable()
export class Checkpoints implements OnModuleInit, OnModuleDestroy {
  private readonly signing = new Repeater('Signing the journal', async () => {
    await this.latest();
  });

  constructor(
    private readonly database: DataSource,
    private readonly journal: Journal,
    private readonly signer: Signer,
  ) {}

  onModuleInit(): void {
    this.signing.wakeEvery(MINUTE_MS);
  }

  async onModuleDestroy(): Promise<void> {
    this.signing.wake();
    await this.signing.stop();
  }

  /** One that covers everything committed so far. An empty journal's hash is empty. */
  async latest(): Promise<SignedCheckpoint> {
    const seq = await this.journal.latest();
    const { hash, signed, now } = await queryOne<{
      hash: string;
      signed: string | null;
      now: Date;
    }>(
      this.database.manager,
      `SELECT coalesce((SELECT hash FROM platform.journal WHERE seq = $1), '') AS hash,
         (SELECT signed FROM platform.journal_checkpoints WHERE seq = $1), platform.now() AS now`,
      [seq],
    );
    if (signed !== null) return { seq, signed };
    const claims: CheckpointClaims = { kind: CHECKPOINT, seq, hash, signedAt: instantOf(now) };
    const made = { seq, signed: this.signer.sign(claims) };
    await this.database.query(
      'INSERT INTO platform.journal_checkpoints VALUES ($1, $2) ON CONFLICT DO NOTHING',
      [seq, made.signed],
    );
    // Wherever the log is kept, there is then a copy that the database's owner cannot change.
    logRoutine('Signed the journal', made);
    return made;
  }
}
