import { Controller, Get } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import type { Instant } from '#domain';
import { Endpoint } from '../http/endpoint';
import { FlagField, InstantField } from '../validation/fields';
import { Installation } from '../installation/installation';
import { Clock } from './clock';

class Time {
  @InstantField() now!: Instant;
  @FlagField() sandbox!: boolean;
}

class Readiness {
  @FlagField() ready!: true;
}

@ApiTags('Service')
@Controller()
export class ClockController {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
    private readonly installation: Installation,
  ) {}

  @Get('v1/time')
  @Endpoint({ roles: 'public', summary: 'The clock that decides deadlines', reply: Time })
  async time(): Promise<Time> {
    return { now: await this.clock.now(this.database.manager), sandbox: this.installation.sandbox };
  }

  @Get('health/ready')
  @Endpoint({ roles: 'public', summary: 'Whether it can serve', reply: Readiness, unmetered: true })
  async ready(): Promise<Readiness> {
    await this.clock.now(this.database.manager);
    return { ready: true };
  }
}
