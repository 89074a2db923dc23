import { Controller, Get, Param, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { organisationOfOwner, ROLES } from '#domain';
import { Caller, Calling, Clock, Draft, DraftBody, Endpoint, InWrite, Write } from '#platform';
import { planNextStep } from '../book/agenda';
import { Books } from '../book/books';
import { AfterGates } from '../gates/gatekeeper';
import { dayInPath } from '../scope';
import { cetDayOf } from './cet-days';
import { loadTerms, TermsRecord } from './link-terms';
import { assertChangeable, termsFaults } from './terms-rules';
import { CapacityTermsChange, DatedCapacityTerms, LinkCapacityTerms } from './terms.dto';

const DEADLINES = ['transferDeadline', 'longTermGate', 'firmnessDeadline', 'dayAheadGate'];

@ApiTags('Rights')
@AfterGates()
@Controller('v1/capacity/links/:link/terms')
export class TermsController {
  constructor(
    private readonly books: Books,
    private readonly clock: Clock,
  ) {}

  @Get()
  @Endpoint({ roles: ROLES, summary: "A link's capacity terms", reply: LinkCapacityTerms })
  read(@Param('link') interconnector: string): Promise<LinkCapacityTerms> {
    return this.books.read(interconnector, (_, { terms, now }) => {
      const today = cetDayOf(now);
      const saved = terms.saved.map(({ validFrom, terms: own }) => ({ validFrom, ...own }));
      const current = saved.findLast(({ validFrom }) => validFrom <= today);
      return { interconnector, current: current ?? { validFrom: null, ...terms.on(today) }, saved };
    });
  }

  @Put(':validFrom')
  @Endpoint({ roles: ['admin'], summary: 'Set them from a CET day', reply: DatedCapacityTerms })
  async save(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('link') interconnector: string,
    @Param('validFrom') day: string,
    @DraftBody(CapacityTermsChange) draft: Draft<CapacityTermsChange>,
  ): Promise<DatedCapacityTerms> {
    const [{ manager }, validFrom] = [write, dayInPath(day)];
    const link = await this.books.hold(write, interconnector);
    // A deadline with a fault is left with half its fields, and cannot be compared.
    const sound = Object.entries(draft.sound).filter(
      ([name]) => !DEADLINES.includes(name) || !draft.faults.some((f) => f.path.startsWith(name)),
    );
    const terms = { ...link.terms.on(validFrom), ...Object.fromEntries(sound) };
    draft.accept(termsFaults(terms));
    await assertChangeable(manager, link, validFrom, terms);

    const saved = await this.clock.stamp(manager, caller);
    const record = { interconnector, validFrom, terms, saved };
    await manager.upsert(TermsRecord, record, ['interconnector', 'validFrom']);
    await planNextStep(manager, { ...link, terms: await loadTerms(manager, interconnector) });
    const also = ['participants', organisationOfOwner(interconnector)] as const;
    write.record('capacity-terms.saved', { interconnector, validFrom }, { also });
    return { validFrom, ...terms };
  }
}
