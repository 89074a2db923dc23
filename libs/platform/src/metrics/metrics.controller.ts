import { Controller, Get, Header } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Registry } from 'prom-client';
import { DataSource } from 'typeorm';
import { Endpoint } from '../http/endpoint';
import { FlagField } from '../validation/fields';
import { Metrics } from './metrics';

class Liveness {
  @FlagField() live!: true;
}

@ApiTags('Service')
@Controller()
export class MetricsController {
  constructor(
    private readonly database: DataSource,
    private readonly metrics: Metrics,
  ) {}

  @Get('metrics')
  @Header('content-type', Registry.PROMETHEUS_CONTENT_TYPE)
  @Endpoint({ roles: ['admin', 'auditor'], summary: 'Figures for Prometheus', reply: 'text' })
  figures(): Promise<string> {
    return this.metrics.text(this.database.manager);
  }

  @Get('health/live')
  @Endpoint({
    roles: 'public',
    summary: 'Whether it runs, with or without its database',
    reply: Liveness,
    unmetered: true,
  })
  live(): Liveness {
    return { live: true };
  }
}
