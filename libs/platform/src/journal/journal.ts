import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import type { EventType } from '#domain';
import { queryOne } from '../database/rows';
import type { Caller } from '../identity/caller';
import { actorOf, entryOf, type Audience, type Entry, type EntryRow, type NewEntry } from './entry';

export interface Selection {
  after: number;
  upTo: number;
  limit: number;
  audiences?: readonly Audience[];
  types?: readonly EventType[];
}

const BATCH_SIZE = 1000;

/** The audit trail, the notice feed and the link between the apps. */
@Injectable()
export class Journal {
  constructor(private readonly database: DataSource) {}

  async append(
    manager: EntityManager,
    actor: Caller | undefined,
    entries: NewEntry[],
  ): Promise<void> {
    if (entries.length === 0) return;
    await manager.query(
      `INSERT INTO platform.journal_inbox (type, actor, channel, audience, data, detail)
       SELECT type, $1, coalesce(channel, $2), audience, data, detail FROM json_to_recordset($3)
         AS entry (type text, channel text, audience text[], data json, detail json)`,
      [actor && JSON.stringify(actorOf(actor)), actor?.origin?.channel, JSON.stringify(entries)],
    );
  }

  /** Numbers whatever has been committed, and gives the last number. */
  async latest(): Promise<number> {
    await this.database.query('SELECT platform.sequence_journal()');
    const { seq } = await queryOne<{ seq: string }>(
      this.database.manager,
      'SELECT coalesce(max(seq), 0) AS seq FROM platform.journal',
    );
    return Number(seq);
  }

  async read(selection: Selection, manager = this.database.manager): Promise<Entry[]> {
    const { after, upTo, limit, audiences, types } = selection;
    const rows = await manager.query<EntryRow[]>(
      `SELECT seq, type, at, actor, channel, audience, data FROM platform.journal
       WHERE seq > $1 AND seq <= $2
         AND ($4::text[] IS NULL OR audience && $4)
         AND ($5::text[] IS NULL OR type = ANY($5))
       ORDER BY seq LIMIT $3`,
      [after, upTo, limit, audiences, types],
    );
    return rows.map(entryOf);
  }

  /** What an auction's entry kept for the other app. */
  async detailOf(manager: EntityManager, type: EventType, auction: string): Promise<object> {
    const sql = "SELECT detail FROM platform.journal WHERE type = $1 AND data->>'auction' = $2";
    return (await queryOne<{ detail: object }>(manager, sql, [type, auction])).detail;
  }

  /** What one entry kept for the other app. */
  async detailAt(manager: EntityManager, seq: number): Promise<object> {
    const sql = 'SELECT detail FROM platform.journal WHERE seq = $1';
    return (await queryOne<{ detail: object }>(manager, sql, [seq])).detail;
  }

  /** Everything selected, a batch at a time. */
  async *batches(
    selection: Omit<Selection, 'limit'>,
    manager?: EntityManager,
  ): AsyncGenerator<Entry[]> {
    for (let after = selection.after; after < selection.upTo;) {
      const entries = await this.read({ ...selection, after, limit: BATCH_SIZE }, manager);
      yield entries;
      after = entries[BATCH_SIZE - 1]?.seq ?? selection.upTo;
    }
  }

  /**
   * Hands a named reader the entries that it has not had. Its cursor moves in the same transaction
   * as its work, so each entry takes effect once, whichever instance does it.
   */
  async consume(
    reader: string,
    types: readonly EventType[] | undefined,
    apply: (manager: EntityManager, entries: Entry[]) => Promise<void>,
  ): Promise<void> {
    const upTo = await this.latest();
    const caughtUp = await this.database.query<unknown[]>(
      'SELECT FROM platform.journal_cursors WHERE reader = $1 AND seq >= $2',
      [reader, upTo],
    );
    if (caughtUp.length > 0) return;
    await this.database.transaction(async (manager) => {
      // The update changes nothing, but locks the row and gives its latest value.
      const cursor = await queryOne<{ seq: string }>(
        manager,
        `INSERT INTO platform.journal_cursors VALUES ($1, 0)
         ON CONFLICT (reader) DO UPDATE SET reader = $1 RETURNING seq`,
        [reader],
      );
      const selection = { after: Number(cursor.seq), upTo, types };
      for await (const entries of this.batches(selection, manager)) await apply(manager, entries);
      await manager.query(
        'UPDATE platform.journal_cursors SET seq = greatest(seq, $2) WHERE reader = $1',
        [reader, upTo],
      );
    });
  }
}
