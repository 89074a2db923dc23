import { Controller, Get, Param, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource, Like, Not, type EntityManager } from 'typeorm';
import { changesOf, pathOf, Refusal, type Fault, type Organisation } from '#domain';
import { Caller, Calling, Draft, DraftBody, Endpoint, InWrite, isOrganisation } from '#platform';
import { lock, newestFirst, pageOf, PageQuery, pageShape, ValidQuery, Write } from '#platform';
import type { Page } from '#platform';
import { STAFF_AND_PARTIES } from '../back-office';
import { InvoiceRecord } from '../invoices/invoice.entity';
import { Party, PartyDetails } from './party.dto';
import { PartyRecord } from './party.entity';

/** Another issuer that has the prefix, or has numbered a document with it. */
async function rivalFor(
  manager: EntityManager,
  id: Organisation,
  prefix: string,
  parties: readonly PartyRecord[],
): Promise<Organisation | undefined> {
  const holder = parties.find(
    (party) => party.id !== id && party.details.issuing?.numberPrefix === prefix,
  );
  const numbered = { issuer: Not(id), number: Like(`${prefix}-%`) };
  return holder?.id ?? (await manager.findOneBy(InvoiceRecord, numbered))?.issuer;
}

function faultsOf({ sound }: Draft<PartyDetails>, rival: Organisation | undefined): Fault[] {
  const currencies = (sound.accounts ?? []).map(({ currency }) => currency);
  const faults = currencies.flatMap((currency, index) =>
    currency && currencies.indexOf(currency) < index
      ? { path: pathOf('accounts', index, 'currency'), code: 'duplicate', message: 'is repeated' }
      : [],
  );
  if (!rival) return faults;
  return [
    ...faults,
    { path: 'issuing.numberPrefix', code: 'taken', message: `is that of ${rival}` },
  ];
}

@ApiTags('Invoices')
@Controller('v1/settlement/parties')
export class PartiesController {
  constructor(private readonly database: DataSource) {}

  @Get()
  @Endpoint({ roles: STAFF_AND_PARTIES, summary: 'List the parties', reply: pageShape(Party) })
  async list(
    @Calling() caller: Caller,
    @ValidQuery(PageQuery) query: PageQuery,
  ): Promise<Page<Party>> {
    const wanted = newestFirst(query, { id: caller.confinedTo });
    const parties = await this.database.manager.find(PartyRecord, wanted);
    return pageOf(parties, query, ({ id, details }) => ({ id, ...details }));
  }

  @Put(':party')
  @Endpoint({ roles: ['admin'], summary: 'Set what its invoices say of it', reply: Party })
  async save(
    @InWrite() write: Write,
    @Param('party') name: string,
    @DraftBody(PartyDetails) draft: Draft<PartyDetails>,
  ): Promise<Party> {
    const [{ manager }, id] = [write, name as Organisation];
    if (!(await isOrganisation(manager, id))) {
      throw new Refusal(
        'not-found',
        `There is no party ${id}. Name one as operator, owner:NEMO or participant:ACME-1.`,
      );
    }
    await lock(manager, 'parties');
    const parties = await manager.find(PartyRecord);
    const prefix = draft.sound.issuing?.numberPrefix;
    const rival = prefix ? await rivalFor(manager, id, prefix, parties) : undefined;
    const details = draft.accept(faultsOf(draft, rival));
    const before = parties.find((party) => party.id === id)?.details ?? {};
    const cleared = Object.fromEntries(Object.keys(before).map((field) => [field, null]));
    const changes = changesOf<object>(before, { ...cleared, ...details });
    await manager.upsert(PartyRecord, { id, details }, ['id']);
    // The party is told, since a changed bank account is how payments get stolen.
    if (changes.length > 0) write.record('party.saved', { party: id, changes }, { also: id });
    return { id, ...details };
  }
}
