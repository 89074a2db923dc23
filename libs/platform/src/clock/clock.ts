import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { instantOf, type Instant } from '#domain';
import { queryOne } from '../database/rows';

/** The database's clock, so that every instance agrees on a deadline. */
@Injectable()
export class Clock {
  async now(manager: EntityManager): Promise<Instant> {
    const { now } = await queryOne<{ now: Date }>(manager, 'SELECT platform.now() AS now');
    return instantOf(now);
  }
}
