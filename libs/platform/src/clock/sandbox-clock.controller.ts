import { Controller, Get, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource, type EntityManager } from 'typeorm';
import { instantOf, isBefore, plusMinutes, invalidValues, type Instant } from '#domain';
import { queryOne } from '../database/rows';
import { Endpoint } from '../http/endpoint';
import { InstantField, NumberField } from '../validation/fields';
import { ValidBody } from '../validation/parameters';
import { InWrite, Write } from '../writes/write';

/** Instants are read up to the year 2999. */
const END_OF_TIME = '2999-01-01T00:00:00Z';

class ClockAdvance {
  @NumberField({ min: 0, max: 1e10, example: 1200 }) advanceSeconds!: number;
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
  constructor(private readonly database: DataSource) {}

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
}
