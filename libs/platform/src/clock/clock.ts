import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { instantOf, ukDateOf, type Instant } from '#domain';
import { queryOne } from '../database/rows';
import type { Caller } from '../identity/caller';
import type { Stamp } from '../identity/stamp';

/** The database's clock, so that every instance agrees on a deadline. */
@Injectable()
export class Clock {
  async now(manager: EntityManager): Promise<Instant> {
    const { now } = await queryOne<{ now: Date }>(manager, 'SELECT platform.now() AS now');
    return instantOf(now);
  }

  async today(manager: EntityManager): Promise<string> {
    return ukDateOf(await this.now(manager));
  }

  async stamp(manager: EntityManager, caller: Caller | undefined): Promise<Stamp> {
    const stamp = { by: caller?.name ?? null, at: await this.now(manager) };
    return caller?.person ? { ...stamp, person: caller.person } : stamp;
  }
}
