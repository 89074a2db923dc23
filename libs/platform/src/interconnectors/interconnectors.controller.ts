import { Controller, Get, Param, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { interconnectorNamed, ROLES, type Fault } from '#domain';
import { Endpoint } from '../http/endpoint';
import { pageOf, PageQuery, pageShape, pastCursor, rowsToRead, type Page } from '../http/paging';
import { addOrganisation } from '../identity/organisations';
import { Draft } from '../validation/draft';
import { TextField } from '../validation/fields';
import { DraftBody, ValidQuery } from '../validation/parameters';
import { InWrite, Write } from '../writes/write';
import { InterconnectorRecord } from './interconnector.entity';

class InterconnectorFacts {
  @TextField({ example: 'Nemo Link' }) name!: string;
  @TextField({ example: 'BE' }) farZone!: string;
}

class Interconnector extends InterconnectorFacts {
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
    const links = await this.database.manager.find(InterconnectorRecord, {
      where: { position: pastCursor(query) },
      order: { position: 'ASC' },
      take: rowsToRead(query),
    });
    return pageOf(links, query, ({ code, name, farZone }) => ({ code, name, farZone }));
  }

  @Put(':code')
  @Endpoint({ roles: ['admin'], summary: 'Add or edit a link', reply: Interconnector })
  async save(
    @InWrite() write: Write,
    @Param('code') code: string,
    @DraftBody(InterconnectorFacts) draft: Draft<InterconnectorFacts>,
  ): Promise<Interconnector> {
    const facts = draft.accept(codeFaults(code));
    await write.manager.upsert(InterconnectorRecord, { code, ...facts }, ['code']);
    await addOrganisation(write.manager, `owner:${code}`);
    write.record('interconnector.saved', { interconnector: code, ...facts });
    return { code, ...facts };
  }
}
