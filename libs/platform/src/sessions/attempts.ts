import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { sha256 } from '#domain';
import { queryOne } from '../database/rows';
import { TooFast } from '../identity/rate-limiter';

const WINDOW_MINUTES = 15;

export interface Allowance {
  subject: string;
  most: number;
}

/** Counts guesses across all instances. It knows nothing of accounts, so it can reveal none. */
@Injectable()
export class Attempts {
  constructor(private readonly database: DataSource) {}

  /**
   * Counts one before it is judged, so that guesses sent together cannot pass the limit. Says
   * whether it is the last that any of the allowances permits.
   */
  async take(...allowances: Allowance[]): Promise<{ isLast: boolean }> {
    await this.database.query(
      `DELETE FROM platform.attempts WHERE subject_sha256 IN (SELECT subject_sha256
         FROM platform.attempts WHERE ends_at < clock_timestamp() FOR UPDATE SKIP LOCKED)`,
    );
    let isLast = false;
    for (const { subject, most } of allowances) {
      const { count, seconds } = await queryOne<{ count: number; seconds: number }>(
        this.database.manager,
        `INSERT INTO platform.attempts AS a VALUES ($1, 1, clock_timestamp() + make_interval(mins => $2))
         ON CONFLICT (subject_sha256) DO UPDATE SET count = a.count + 1
         RETURNING count, ceil(extract(epoch FROM ends_at - clock_timestamp()))::integer AS seconds`,
        [sha256(subject), WINDOW_MINUTES],
      );
      if (count > most) throw new TooFast('There were too many attempts.', Math.max(seconds, 1));
      isLast ||= count === most;
    }
    return { isLast };
  }

  /** An attempt that was right does not count. */
  async giveBack(...allowances: Allowance[]): Promise<void> {
    for (const { subject } of allowances) {
      await this.database.query(
        'UPDATE platform.attempts SET count = count - 1 WHERE subject_sha256 = $1 AND count > 0',
        [sha256(subject)],
      );
    }
  }
}
