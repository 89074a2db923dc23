import { Controller, Get, Param } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { isUUID } from 'class-validator';
import { DataSource } from 'typeorm';
import { Refusal, STAFF } from '#domain';
import { Endpoint } from '../http/endpoint';
import { newestFirst, pageOf, pageShape, type Page } from '../http/paging';
import { ValidQuery } from '../validation/parameters';
import { Job, JobQuery, jobViewOf } from './job.dto';
import { JobRecord } from './job.entity';

@ApiTags('Jobs')
@Controller('v1/jobs')
export class JobsController {
  constructor(private readonly database: DataSource) {}

  @Get()
  @Endpoint({ roles: STAFF, summary: 'List background jobs, newest first', reply: pageShape(Job) })
  async list(@ValidQuery(JobQuery) query: JobQuery): Promise<Page<Job>> {
    const { type, status } = query;
    const jobs = await this.database.manager.find(JobRecord, newestFirst(query, { type, status }));
    return pageOf(jobs, query, jobViewOf);
  }

  @Get(':id')
  @Endpoint({ roles: STAFF, summary: "A job's progress and result", reply: Job })
  async find(@Param('id') id: string): Promise<Job> {
    const job = isUUID(id) ? await this.database.manager.findOneBy(JobRecord, { id }) : null;
    if (!job) throw new Refusal('not-found', `There is no job ${id}.`);
    return jobViewOf(job);
  }
}
