import { Controller, Get, Post, Req } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { DataSource, type EntityManager } from 'typeorm';
import {
  instantOf,
  isBefore,
  plusMinutes,
  invalidValues,
  msOf,
  Refusal,
  ROLES,
  type Instant,
} from '#domain';
import { lock } from '../database/locks';
import { queryOne } from '../database/rows';
import { Endpoint } from '../http/endpoint';
import { Caller, Calling } from '../identity/caller';
import { OneClick } from '../sessions/one-click';
import { InstantField, NumberField } from '../validation/fields';
import { ValidBody } from '../validation/parameters';
import { InWrite, Write } from '../writes/write';

/** Instants are read up to the year 2999. */
const END_OF_TIME = '2999-01-01T00:00:00Z';

class ClockAdvance {
  @NumberField({ min: 0, max: 1e10, example: 1200 }) advanceSeconds!: number;
}

class ClockSkip {
  @InstantField() to!: Instant;
}

class SandboxClock {
  @InstantField() now!: Instant;
  @NumberField({ description: 'How far it is ahead of real time' }) offsetSeconds!: number;
}

async function readClock(manager: EntityManager): Promise<SandboxClock> {
  const row = await queryOne<{ now: Date; clock_offset_ms: string }>(
    manager,
    'SELECT platform.now() AS now, clock_offset_ms FROM platform.installation',
  );
  return { now: instantOf(row.now), offsetSeconds: Number(row.clock_offset_ms) / 1000 };
}

/** Mounted only in a sandbox. */
@ApiTags('Sandbox')
@Controller('v1/sandbox/clock')
export class SandboxClockController {
  constructor(
    private readonly database: DataSource,
    private readonly oneClick: OneClick,
  ) {}

  @Get()
  @Endpoint({ roles: ['admin'], summary: "The sandbox's clock", reply: SandboxClock })
  read(): Promise<SandboxClock> {
    return readClock(this.database.manager);
  }

  @Post()
  @Endpoint({ roles: ['admin'], summary: 'Move the clock forward', reply: SandboxClock })
  async advance(
    @InWrite() write: Write,
    @ValidBody(ClockAdvance) { advanceSeconds }: ClockAdvance,
  ): Promise<SandboxClock> {
    const { now } = await readClock(write.manager);
    if (!isBefore(plusMinutes(now, advanceSeconds / 60), END_OF_TIME)) {
      const message = `must leave the clock before ${END_OF_TIME}`;
      throw invalidValues([{ path: 'advanceSeconds', code: 'too-high', message }]);
    }
    await write.manager.query(
      'UPDATE platform.installation SET clock_offset_ms = clock_offset_ms + $1',
      [Math.round(advanceSeconds * 1000)],
    );
    write.record('clock.advanced', { advanceSeconds });
    return readClock(write.manager);
  }

  /** Open to every role only where one click would make any of them the administrator. */
  @Post('skip')
  @Endpoint({
    roles: ROLES,
    summary: 'Move the clock to a time, unless it has passed',
    reply: SandboxClock,
  })
  async skip(
    @InWrite() write: Write,
    @Calling() { role }: Caller,
    @Req() { headers }: FastifyRequest,
    @ValidBody(ClockSkip) { to }: ClockSkip,
  ): Promise<SandboxClock> {
    if (role !== 'admin' && !this.oneClick.isOfferedTo(headers)) {
      throw new Refusal('not-allowed', "Only an administrator may move this sandbox's clock.");
    }
    // Two people who skip to one deadline together must move the clock once.
    await lock(write.manager, 'sandbox-clock');
    const clock = await readClock(write.manager);
    if (!isBefore(clock.now, to)) return clock;
    return this.advance(write, { advanceSeconds: (msOf(to) - msOf(clock.now)) / 1000 });
  }
}
