import { Controller, Get, Param, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { Refusal, ROLES } from '#domain';
import { writeRightsDocument } from '#formats';
import { Caller, Calling, Endpoint, givenOf, newestFirst, pageOf, pageShape } from '#platform';
import { download, findLink, positionOf, ValidQuery, type Page } from '#platform';
import { AfterGates } from '../gates/gatekeeper';
import { GateListQuery, visibleRecords } from '../scope';
import { RightsDocument } from './document.dto';
import { DocumentRecord } from './document.entity';

function viewOf({ position: id, ...document }: DocumentRecord): RightsDocument {
  return { id, ...document };
}

@ApiTags('Rights')
@AfterGates()
@Controller('v1/capacity/rights-documents')
export class DocumentsController {
  constructor(private readonly database: DataSource) {}

  @Get()
  @Endpoint({
    roles: ROLES,
    summary: 'Every version of the rights documents, newest first',
    reply: pageShape(RightsDocument),
  })
  async list(
    @Calling() caller: Caller,
    @ValidQuery(GateListQuery) query: GateListQuery,
  ): Promise<Page<RightsDocument>> {
    const filters = { ...visibleRecords(caller, query), day: query.day, gate: query.gate };
    const rows = await this.database.manager.find(DocumentRecord, newestFirst(query, filters));
    return pageOf(rows, query, viewOf);
  }

  @Get(':id.xml')
  @Endpoint({ roles: ROLES, summary: 'One, as an ENTSO-E rights document', reply: 'xml' })
  async file(@Calling() caller: Caller, @Param('id') id: string): Promise<StreamableFile> {
    const document = await this.find(caller, id);
    const { interconnector, day, gate, participant, version } = document;
    const { farZone } = await findLink(this.database.manager, interconnector);
    const name = ['rights', interconnector, day, gate, participant, version].join('-');
    return download(`${name}.xml`, 'xml', writeRightsDocument({ ...document, farZone }));
  }

  @Get(':id')
  @Endpoint({
    roles: ROLES,
    summary: 'What a holder may nominate at a gate',
    reply: RightsDocument,
  })
  async read(@Calling() caller: Caller, @Param('id') id: string): Promise<RightsDocument> {
    return viewOf(await this.find(caller, id));
  }

  private async find(caller: Caller, id: string): Promise<DocumentRecord> {
    const where = { ...givenOf(visibleRecords(caller, {})), position: positionOf(id) };
    const document = await this.database.manager.findOneBy(DocumentRecord, where);
    if (!document) throw new Refusal('not-found', `There is no rights document ${id}.`);
    return document;
  }
}
