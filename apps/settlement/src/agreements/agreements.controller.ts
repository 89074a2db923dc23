import { Controller, Get, Param, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { firstOfMonthFaults, organisationOfOwner } from '#domain';
import { Caller, Calling, Clock, Draft, DraftBody, Endpoint, findLink, insertRow } from '#platform';
import { InWrite, linkFactsOn, lock, newestFirst, pageOf, pageShape } from '#platform';
import { ValidQuery, Write, type Page } from '#platform';
import { STAFF_AND_OWNERS } from '../back-office';
import { LinkQuery } from '../declarations/declaration.dto';
import { agreementFaults } from './agreement-rules';
import { Agreement, AgreementTerms } from './agreement.dto';
import { AgreementRecord } from './agreement.entity';

function viewOf({ interconnector, validFrom, version, terms, saved }: AgreementRecord): Agreement {
  return { interconnector, validFrom, version, ...terms, saved };
}

@ApiTags('NTC')
@Controller('v1/settlement/agreements')
export class AgreementsController {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
  ) {}

  @Get()
  @Endpoint({
    roles: STAFF_AND_OWNERS,
    summary: 'Every version of each agreement, newest first',
    reply: pageShape(Agreement),
  })
  async list(
    @Calling() caller: Caller,
    @ValidQuery(LinkQuery) query: LinkQuery,
  ): Promise<Page<Agreement>> {
    const interconnector = caller.interconnector ?? query.interconnector;
    const wanted = newestFirst(query, { interconnector });
    return pageOf(await this.database.manager.find(AgreementRecord, wanted), query, viewOf);
  }

  @Put(':interconnector/:validFrom')
  @Endpoint({ roles: ['admin'], summary: "Set a link's terms from a date", reply: Agreement })
  async save(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('interconnector') interconnector: string,
    @Param('validFrom') validFrom: string,
    @DraftBody(AgreementTerms) draft: Draft<AgreementTerms>,
  ): Promise<Agreement> {
    const { manager } = write;
    await findLink(manager, interconnector);
    const dateFaults = firstOfMonthFaults('validFrom', validFrom);
    const factsOn = dateFaults.length === 0 ? validFrom : await this.clock.today(manager);
    const facts = await linkFactsOn(manager, interconnector, factsOn);
    // A field that is malformed is absent from the sound part, and must not also be called missing.
    const faults = agreementFaults(draft.sound, facts).filter(
      ({ path }) => !draft.faults.some((fault) => fault.path === path),
    );
    const terms = draft.accept([...dateFaults, ...faults]);

    await lock(manager, `agreement:${interconnector}`);
    const version = (await manager.countBy(AgreementRecord, { interconnector, validFrom })) + 1;
    const identity = { interconnector, validFrom, version };
    const saved = await this.clock.stamp(manager, caller);
    write.record('agreement.saved', identity, { also: organisationOfOwner(interconnector) });
    return viewOf(await insertRow(manager, AgreementRecord, { ...identity, terms, saved }));
  }
}
