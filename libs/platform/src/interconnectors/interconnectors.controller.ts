import { Controller, Get, Param, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { firstOfMonthFaults, interconnectorNamed, ROLES, type Fault } from '#domain';
import { Endpoint } from '../http/endpoint';
import { oldestFirst, pageOf, pageOfList, PageQuery, pageShape } from '../http/paging';
import type { Page } from '../http/paging';
import { addOrganisation } from '../identity/organisations';
import { Draft } from '../validation/draft';
import { TextField } from '../validation/fields';
import { DraftBody, ValidQuery } from '../validation/parameters';
import { InWrite, Write } from '../writes/write';
import { InterconnectorRecord } from './interconnector.entity';
import { findLink } from './known-links';
import { LinkFacts, LinkFactsRecord, NewLinkFacts } from './link-facts';

class InterconnectorDetails {
  @TextField({ example: 'Nemo Link' }) name!: string;
  @TextField({ example: 'BE' }) farZone!: string;
}

class Interconnector extends InterconnectorDetails {
  @TextField({ example: 'NEMO' }) code!: string;
}

function codeFaults(code: string): Fault[] {
  const fault = (message: string): Fault[] => [{ path: 'code', code: 'wrong-format', message }];
  const shipped = interconnectorNamed(code) ?? code;
  if (shipped !== code) return fault(`is another name of ${shipped}`);
  return /^[A-Z][A-Z0-9]{1,15}$/.test(code) ? [] : fault('must be 2 to 16 capitals and digits');
}

@ApiTags('Interconnectors')
@Controller('v1/interconnectors')
export class InterconnectorsController {
  constructor(private readonly database: DataSource) {}

  @Get()
  @Endpoint({ roles: ROLES, summary: 'List the links', reply: pageShape(Interconnector) })
  async list(@ValidQuery(PageQuery) query: PageQuery): Promise<Page<Interconnector>> {
    const links = await this.database.manager.find(InterconnectorRecord, oldestFirst(query, {}));
    return pageOf(links, query, ({ code, name, farZone }) => ({ code, name, farZone }));
  }

  @Put(':code')
  @Endpoint({ roles: ['admin'], summary: 'Add or edit a link', reply: Interconnector })
  async save(
    @InWrite() write: Write,
    @Param('code') code: string,
    @DraftBody(InterconnectorDetails) draft: Draft<InterconnectorDetails>,
  ): Promise<Interconnector> {
    const facts = draft.accept(codeFaults(code));
    await write.manager.upsert(InterconnectorRecord, { code, ...facts }, ['code']);
    await addOrganisation(write.manager, `owner:${code}`);
    write.record('interconnector.saved', { interconnector: code, ...facts });
    return { code, ...facts };
  }

  @Get(':code/facts')
  @Endpoint({ roles: ROLES, summary: "A link's dated facts", reply: pageShape(LinkFacts) })
  async facts(
    @Param('code') code: string,
    @ValidQuery(PageQuery) query: PageQuery,
  ): Promise<Page<LinkFacts>> {
    const { manager } = this.database;
    await findLink(manager, code);
    const facts = await manager.find(LinkFactsRecord, {
      where: { interconnector: code },
      order: { validFrom: 'ASC' },
    });
    return pageOfList(facts, query);
  }

  @Put(':code/facts/:validFrom')
  @Endpoint({ roles: ['admin'], summary: 'Set or confirm them from a date', reply: LinkFacts })
  async saveFacts(
    @InWrite() write: Write,
    @Param('code') interconnector: string,
    @Param('validFrom') validFrom: string,
    @DraftBody(NewLinkFacts) draft: Draft<NewLinkFacts>,
  ): Promise<LinkFacts> {
    await findLink(write.manager, interconnector);
    const { totalLoss = null, ...given } = draft.accept(firstOfMonthFaults('validFrom', validFrom));
    const facts = { interconnector, validFrom, totalLoss, ...given };
    await write.manager.upsert(LinkFactsRecord, facts, ['interconnector', 'validFrom']);
    write.record('interconnector.facts-saved', facts);
    return facts;
  }
}
