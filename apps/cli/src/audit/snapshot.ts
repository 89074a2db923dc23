import type { ClientBase } from 'pg';

/** One moment of the database, read without changing it, and what has been found wrong in it. */
export class Snapshot {
  findings = 0;
  private cursors = 0;

  private constructor(
    private readonly client: ClientBase,
    private readonly report: (finding: string) => void,
  ) {}

  static async take(client: ClientBase, report: (finding: string) => void): Promise<Snapshot> {
    await client.query(`BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY;
      SET LOCAL statement_timeout = 0; SET LOCAL idle_in_transaction_session_timeout = 0;
      SET LOCAL cursor_tuple_fraction = 1; SET LOCAL jit = off`);
    return new Snapshot(client, report);
  }

  /** A few at a time, so that ten years of them fit in memory. */
  async *rows<Row extends object>(sql: string, atOnce = 1000): AsyncGenerator<Row> {
    const cursor = `audit_${(this.cursors += 1)}`;
    await this.client.query(`DECLARE ${cursor} NO SCROLL CURSOR FOR ${sql}`);
    for (let count = atOnce; count === atOnce;) {
      const { rows } = await this.client.query<Row>(`FETCH ${atOnce} FROM ${cursor}`);
      count = rows.length;
      yield* rows;
    }
    await this.client.query(`CLOSE ${cursor}`);
  }

  async all<Row extends object>(sql: string, values: unknown[] = []): Promise<Row[]> {
    return (await this.client.query<Row>(sql, values)).rows;
  }

  find(subject: string, ...faults: string[]): void {
    this.findings += faults.length;
    for (const fault of faults) this.report(`${subject}: ${fault}`);
  }

  /** Checks each row, and gives how many there were. One that is too damaged to check is a finding. */
  async check<Row extends { subject: string }>(
    rows: AsyncIterable<Row>,
    faultsOf: (row: Row) => string[] | Promise<string[]>,
  ): Promise<number> {
    let count = 0;
    for await (const row of rows) {
      count += 1;
      try {
        this.find(row.subject, ...(await faultsOf(row)));
      } catch (error) {
        if (error instanceof Error && 'severity' in error) throw error;
        this.find(row.subject, `cannot be checked (${(error as Error).message})`);
      }
    }
    return count;
  }
}

/** The entries of some types, with those that are committed and not yet numbered. */
export function entriesOf(...types: string[]): string {
  const where = `WHERE type IN (${types.map((type) => `'${type}'`).join(', ')})`;
  return `(SELECT data, detail FROM platform.journal ${where}
    UNION ALL SELECT data, detail FROM platform.journal_inbox ${where})`;
}

export const NOT_STORED = 'is in the journal, and is not stored';
export const NOT_JOURNALLED = 'is stored, and is not in the journal';

export function unless(holds: boolean, fault: string): string[] {
  return holds ? [] : [fault];
}
