import { Controller, Get, Param, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { intervalOfCetDay, invalidValues, organisationOfParticipant, Refusal } from '#domain';
import { ROLES } from '#domain';
import { Caller, Calling, Clock, Draft, DraftBody, Endpoint, insertRows, InWrite } from '#platform';
import { newestFirst, pageOf, pageShape, ValidQuery, Write, type Page } from '#platform';
import { assertOwnLink } from '../../delivery/nomination-rules';
import { noSuchParticipant, ParticipantRecord } from '../../participants/participant.entity';
import { Book } from '../book/book';
import { Books } from '../book/books';
import { findGate } from '../days/day-view';
import { assertNotCancelled } from '../gates/cancelling';
import { AfterGates } from '../gates/gatekeeper';
import { dayInPath, GateListQuery, isShownTo, visibleRecords } from '../scope';
import type { Gate } from '../terms/timetable';
import { GateNominations, GatePosition, GatePositionQuery } from './nomination.dto';
import { NominationVersion } from './nomination.dto';
import { loadWishes, NominationSetRecord } from './nomination.entities';
import { nominationFaults, positionAt } from './position';

const AT_GATE = 'links/:link/days/:day/gates/:gate/nominations';

async function positionOfHolder(book: Book, gate: Gate, holder: string): Promise<GatePosition> {
  const wishesAt = await loadWishes(book.write.manager, book.interconnector, [gate.day], holder);
  return positionAt(book, gate, holder, wishesAt(gate));
}

@ApiTags('Nominations')
@AfterGates()
@Controller('v1/capacity')
export class GateNominationsController {
  constructor(
    private readonly database: DataSource,
    private readonly books: Books,
    private readonly clock: Clock,
  ) {}

  @Put(AT_GATE)
  @Endpoint({
    roles: ['participant'],
    summary: 'Replace all that you nominate at a gate',
    reply: GatePosition,
  })
  async nominate(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('link') interconnector: string,
    @Param('day') day: string,
    @Param('gate') name: string,
    @DraftBody(GateNominations) draft: Draft<GateNominations>,
  ): Promise<GatePosition> {
    const [{ manager }, participant] = [write, caller.ownCode];
    const link = await this.books.hold(write, interconnector);
    const gate = findGate(link, dayInPath(day), name);
    const book = await Book.read(manager, link, gate);
    assertNotCancelled(book, gate);
    if (book.hasClosed(gate)) {
      throw new Refusal('gate-closed', `The ${name} gate of ${day} closed at ${gate.closesAt}.`);
    }
    const lines = draft.sound.nominations ?? [];
    const { nominations } = draft.accept(nominationFaults(book, gate, participant, lines));

    const key = { interconnector, day, gate: name, participant };
    const version = (await manager.countBy(NominationSetRecord, key)) + 1;
    const made = { ...(await this.clock.stamp(manager, caller)), at: link.now };
    await insertRows(manager, NominationSetRecord, [{ ...key, version, nominations, made }]);
    const also = organisationOfParticipant(participant);
    write.record('rights.nominated', { ...key, version }, { also });
    return positionOfHolder(book, gate, participant);
  }

  @Get(AT_GATE)
  @Endpoint({
    roles: ROLES,
    summary: "One holder's rights and nominations at a gate, by time unit",
    reply: GatePosition,
  })
  position(
    @Calling() caller: Caller,
    @Param('link') interconnector: string,
    @Param('day') day: string,
    @Param('gate') name: string,
    @ValidQuery(GatePositionQuery) query: GatePositionQuery,
  ): Promise<GatePosition> {
    assertOwnLink(caller, interconnector);
    const code = query.participant ?? caller.participant;
    if (code === undefined) {
      throw invalidValues([{ path: 'participant', code: 'required', message: 'is required' }]);
    }
    return this.books.view(interconnector, intervalOfCetDay(dayInPath(day)), async (book) => {
      const exists = await book.write.manager.existsBy(ParticipantRecord, { code });
      if (!exists || !isShownTo(caller)(code)) throw noSuchParticipant(code);
      return positionOfHolder(book, findGate(book, day, name), code);
    });
  }

  @Get('nominations')
  @Endpoint({
    roles: ROLES,
    summary: 'Every version that holders sent, newest first',
    reply: pageShape(NominationVersion),
  })
  async list(
    @Calling() caller: Caller,
    @ValidQuery(GateListQuery) query: GateListQuery,
  ): Promise<Page<NominationVersion>> {
    const filters = { ...visibleRecords(caller, query), day: query.day, gate: query.gate };
    const rows = await this.database.manager.find(NominationSetRecord, newestFirst(query, filters));
    return pageOf(rows, query, ({ position, ...version }) => version);
  }
}
