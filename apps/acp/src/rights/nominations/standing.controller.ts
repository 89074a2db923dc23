import { Controller, Delete, Get, Param, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { organisationOfParticipant, Refusal, ROLES } from '#domain';
import { Caller, Calling, Clock, Draft, DraftBody, Endpoint, insertRow, InWrite } from '#platform';
import { KnownLinks, newestFirst, pageOf, pageShape, positionOf, ValidQuery } from '#platform';
import { Write, type Page } from '#platform';
import { Books } from '../book/books';
import { AfterGates } from '../gates/gatekeeper';
import { HolderListQuery, visibleRecords } from '../scope';
import { NewStandingNomination, StandingNomination } from './nomination.dto';
import { StandingRecord } from './nomination.entities';

const BY_A_HOLDER = { roles: ['participant'], reply: StandingNomination } as const;

function viewOf({ position: id, ...standing }: StandingRecord): StandingNomination {
  return { id, ...standing };
}

function tell(write: Write, standing: StandingRecord, isEnded = false): void {
  const { interconnector, direction, participant, timeframe, percent, maxMw } = standing;
  const notice = { interconnector, direction, participant, timeframe };
  const also = organisationOfParticipant(participant);
  if (isEnded) write.record('rights.standing-nomination-ended', notice, { also });
  else write.record('rights.standing-nomination-set', { ...notice, percent, maxMw }, { also });
}

/** Each change holds the link, so that it touches no gate that has closed. */
@ApiTags('Nominations')
@AfterGates()
@Controller('v1/capacity/standing-nominations')
export class StandingController {
  constructor(
    private readonly database: DataSource,
    private readonly books: Books,
    private readonly clock: Clock,
  ) {}

  @Put()
  @Endpoint({ ...BY_A_HOLDER, summary: 'Set what is nominated at gates where you send nothing' })
  async set(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @DraftBody(NewStandingNomination) draft: Draft<NewStandingNomination>,
  ): Promise<StandingNomination> {
    const { manager } = write;
    const faults = (await KnownLinks.load(manager)).faultsOfOne(draft.sound.interconnector);
    const { interconnector, direction, ...asked } = draft.accept(faults);
    const { timeframe = 'long-term', percent = 100, maxMw = null } = asked;
    await this.books.hold(write, interconnector);
    const key = { interconnector, participant: caller.ownCode, direction, timeframe };
    const same = await manager.findOneBy(StandingRecord, key);
    if (same?.percent === percent && same.maxMw === maxMw) return viewOf(same);

    await manager.delete(StandingRecord, key);
    const made = await this.clock.stamp(manager, caller);
    const standing = await insertRow(manager, StandingRecord, { ...key, percent, maxMw, made });
    tell(write, standing);
    return viewOf(standing);
  }

  @Delete(':id')
  @Endpoint({ ...BY_A_HOLDER, summary: 'End a standing nomination' })
  async end(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
  ): Promise<StandingNomination> {
    const key = { position: positionOf(id), participant: caller.ownCode };
    const standing = await write.manager.findOneBy(StandingRecord, key);
    if (!standing) throw new Refusal('not-found', `There is no standing nomination ${id}.`);
    await this.books.hold(write, standing.interconnector);
    await write.manager.delete(StandingRecord, key);
    tell(write, standing, true);
    return viewOf(standing);
  }

  @Get()
  @Endpoint({ roles: ROLES, summary: 'Standing nominations', reply: pageShape(StandingNomination) })
  async list(
    @Calling() caller: Caller,
    @ValidQuery(HolderListQuery) query: HolderListQuery,
  ): Promise<Page<StandingNomination>> {
    const selection = newestFirst(query, visibleRecords(caller, query));
    return pageOf(await this.database.manager.find(StandingRecord, selection), query, viewOf);
  }
}
