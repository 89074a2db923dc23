import { Controller, Get, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { ArrayContains, DataSource } from 'typeorm';
import { invalidValues, Refusal, ROLES, STAFF } from '#domain';
import { Caller, Calling, Draft, DraftBody, Endpoint, InWrite, KnownLinks } from '#platform';
import { givenOf, newestFirst, pageOf, pageShape, positionOf, ValidQuery } from '#platform';
import { Write, type Page } from '#platform';
import { assertOwnLink } from '../../delivery/nomination-rules';
import { AfterGates } from '../gates/gatekeeper';
import { isShownTo, LinkListQuery, minuteFaults, visibleLink } from '../scope';
import { figuresOf } from './curtailment-view';
import { Curtailment, CurtailmentEvidence, CurtailmentEvidenceQuery } from './curtailment.dto';
import { CurtailmentPreview, CurtailmentScope, NewCurtailment } from './curtailment.dto';
import { CurtailmentRecord } from './curtailment.entity';
import { CurtailmentsService } from './curtailments.service';

function viewOf(record: CurtailmentRecord, caller: Caller): Curtailment {
  const { position: id, interconnector, start, end, note, confirmed, periods } = record;
  const figures = figuresOf(periods, isShownTo(caller));
  return { id, interconnector, start, end, note, confirmed, ...figures };
}

function visibleTo(caller: Caller, link?: string): object {
  const participants = caller.participant && ArrayContains([caller.participant]);
  return { interconnector: visibleLink(caller, link), participants };
}

@ApiTags('Curtailment')
@AfterGates()
@Controller('v1/capacity/curtailments')
export class CurtailmentsController {
  constructor(
    private readonly database: DataSource,
    private readonly curtailments: CurtailmentsService,
  ) {}

  @Get('preview')
  @Endpoint({
    roles: [...STAFF, 'owner'],
    summary: 'What a curtailment would cut now',
    reply: CurtailmentPreview,
  })
  preview(
    @Calling() caller: Caller,
    @ValidQuery(CurtailmentScope) scope: CurtailmentScope,
  ): Promise<CurtailmentPreview> {
    assertOwnLink(caller, scope.interconnector);
    const faults = minuteFaults(scope);
    if (faults.length > 0) throw invalidValues(faults);
    return this.curtailments.preview(scope);
  }

  @Post()
  @Endpoint({
    roles: ['trader'],
    status: 201,
    summary: 'Curtail exactly as previewed, and tell the holders',
    reply: Curtailment,
  })
  async confirm(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @DraftBody(NewCurtailment) draft: Draft<NewCurtailment>,
  ): Promise<Curtailment> {
    const faults = (await KnownLinks.load(write.manager)).faultsOfOne(draft.sound.interconnector);
    const asked = draft.accept([...faults, ...minuteFaults(draft.sound)]);
    return viewOf(await this.curtailments.confirm(write, caller, asked), caller);
  }

  @Get()
  @Endpoint({
    roles: ROLES,
    summary: 'Curtailments, newest first. A participant sees only its own part',
    reply: pageShape(Curtailment),
  })
  async list(
    @Calling() caller: Caller,
    @ValidQuery(LinkListQuery) query: LinkListQuery,
  ): Promise<Page<Curtailment>> {
    const selection = newestFirst(query, visibleTo(caller, query.interconnector));
    const rows = await this.database.manager.find(CurtailmentRecord, selection);
    return pageOf(rows, query, (row) => viewOf(row, caller));
  }

  @Get(':id')
  @Endpoint({ roles: ROLES, summary: 'One curtailment', reply: Curtailment })
  async read(@Calling() caller: Caller, @Param('id') id: string): Promise<Curtailment> {
    return viewOf(await this.find(caller, id), caller);
  }

  @Get(':id/evidence')
  @Endpoint({
    roles: [...STAFF, 'owner'],
    summary: "One period's case and result, for `tieline verify`",
    reply: CurtailmentEvidence,
  })
  async evidence(
    @Calling() caller: Caller,
    @Param('id') id: string,
    @ValidQuery(CurtailmentEvidenceQuery) { period = 1 }: CurtailmentEvidenceQuery,
  ): Promise<CurtailmentEvidence> {
    const { periods } = await this.find(caller, id);
    const found = periods[period - 1];
    if (found) return { case: found.case, result: found.result };
    throw new Refusal('not-found', `The last period of curtailment ${id} is ${periods.length}.`);
  }

  private async find(caller: Caller, id: string): Promise<CurtailmentRecord> {
    const where = { ...givenOf(visibleTo(caller)), position: positionOf(id) };
    const record = await this.database.manager.findOneBy(CurtailmentRecord, where);
    if (!record) throw new Refusal('not-found', `There is no curtailment ${id}.`);
    return record;
  }
}
