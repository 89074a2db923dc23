import { Controller, Get, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { ROLES } from '#domain';
import { Caller, Calling, Draft, DraftBody, Endpoint, FileBody, InWrite } from '#platform';
import { newestFirst, pageOf, pageShape, TakesFile, ValidQuery, Write, type Page } from '#platform';
import { intervalOfDay } from '#valuation';
import { visibleParticipant } from '../participants/own-records';
import { overlapping } from '../trades/trade-book';
import { assertOwnLink, NOMINATORS } from './nomination-rules';
import { NewNominations, NominationFileOptions, NominationQuery } from './nomination.dto';
import { NominationsTaken, StoredNomination } from './nomination.dto';
import { NominationRecord } from './nomination.entity';
import { NominationsService } from './nominations.service';

const TAKING = { roles: NOMINATORS, reply: NominationsTaken, status: 201 } as const;

@ApiTags('Delivery')
@Controller('v1/nominations')
export class NominationsController {
  constructor(
    private readonly database: DataSource,
    private readonly nominations: NominationsService,
  ) {}

  @Post()
  @Endpoint({ ...TAKING, summary: "Record or restate participants' nominations" })
  take(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @DraftBody(NewNominations) draft: Draft<NewNominations>,
  ): Promise<NominationsTaken> {
    return this.nominations.take(write, caller, draft);
  }

  @Post('file')
  @TakesFile()
  @Endpoint({ ...TAKING, summary: 'The same, from the trade-nominations template' })
  takeFile(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @FileBody() content: Buffer,
    @ValidQuery(NominationFileOptions) options: NominationFileOptions,
  ): Promise<NominationsTaken> {
    return this.nominations.takeFile(write, caller, content, options);
  }

  @Get()
  @Endpoint({
    roles: ROLES,
    summary: "Every version, newest first. A participant sees its own, and an owner its link's",
    reply: pageShape(StoredNomination),
  })
  async list(
    @Calling() caller: Caller,
    @ValidQuery(NominationQuery) query: NominationQuery,
  ): Promise<Page<StoredNomination>> {
    assertOwnLink(caller, query.interconnector);
    const isOwner = caller.interconnector !== undefined;
    const filters = {
      interconnector: caller.interconnector ?? query.interconnector,
      participant: isOwner ? query.participant : visibleParticipant(caller, query.participant),
      ...(query.day !== undefined && overlapping(intervalOfDay(query.day))),
    };
    const rows = await this.database.manager.find(NominationRecord, newestFirst(query, filters));
    return pageOf(rows, query, ({ position: id, ...nomination }) => ({ id, ...nomination }));
  }
}
