import { Controller, Get, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { isBefore, organisationOfParticipant, penceOf, Refusal, STAFF } from '#domain';
import type { Fault, Instant } from '#domain';
import { Caller, Calling, Clock, Draft, DraftBody, Endpoint, insertRow, InWrite } from '#platform';
import { newestFirst, pageOf, pageShape, positionOf, ValidBody, ValidQuery } from '#platform';
import { Write, type Page } from '#platform';
import { visibleParticipant } from '../../participants/own-records';
import { ParticipantRecord } from '../../participants/participant.entity';
import { creditLimitOf, standingOf } from './credit-position';
import { Collateral, CollateralQuery, CollateralRelease, NewCollateral } from './credit.dto';
import { CollateralRecord, holdCredit } from './credit.entity';
import { UsesCredit } from './invoice-watch';

const RULE = { roles: ['admin', 'analyst'], reply: Collateral } as const;

function viewOf(entry: CollateralRecord, now: Instant): Collateral {
  const { position: id, ...terms } = entry;
  return { id, ...terms, status: standingOf(entry, now) };
}

function termFaults({ amount, expiresAt }: Partial<NewCollateral>, now: Instant): Fault[] {
  const faults: Fault[] = [];
  if (amount && penceOf(amount) <= 0) {
    faults.push({ path: 'amount', code: 'too-low', message: 'must be above zero' });
  }
  if (expiresAt && !isBefore(now, expiresAt)) {
    faults.push({ path: 'expiresAt', code: 'in-the-past', message: 'must be in the future' });
  }
  return faults;
}

@ApiTags('Credit')
@Controller('v1/capacity/collateral')
export class CollateralController {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
  ) {}

  @Post()
  @Endpoint({ ...RULE, summary: 'Record a deposit or a guarantee', status: 201 })
  async lodge(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @DraftBody(NewCollateral) draft: Draft<NewCollateral>,
  ): Promise<Collateral> {
    const { manager } = write;
    const lodged = await this.clock.stamp(manager, caller);
    const faults = termFaults(draft.sound, lodged.at);
    const code = draft.sound.participant;
    if (code !== undefined && !(await manager.existsBy(ParticipantRecord, { code }))) {
      const message = "must be a participant's code";
      faults.push({ path: 'participant', code: 'unknown-participant', message });
    }
    const { expiresAt = null, ...terms } = draft.accept(faults);
    const row = { ...terms, expiresAt, lodged, released: null, releaseReason: null };
    const entry = await insertRow(manager, CollateralRecord, row);
    const { position: collateral, participant, amount } = entry;
    const also = organisationOfParticipant(participant);
    write.record('collateral.lodged', { collateral, participant, amount, expiresAt }, { also });
    return viewOf(entry, lodged.at);
  }

  @Post(':id/release')
  @UsesCredit()
  @Endpoint({ ...RULE, summary: 'Give it back, unless it secures what is owed' })
  async release(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
    @ValidBody(CollateralRelease) { reason }: CollateralRelease,
  ): Promise<Collateral> {
    const { manager } = write;
    await holdCredit(manager);
    const entry = await manager.findOneBy(CollateralRecord, { position: positionOf(id) });
    if (!entry) throw new Refusal('not-found', `There is no collateral ${id}.`);
    if (entry.released) throw new Refusal('out-of-order', `Collateral ${id} is already released.`);
    const { position, participant, amount } = entry;
    const released = await this.clock.stamp(manager, caller);
    const limit = await creditLimitOf(manager, participant, released.at);
    if (standingOf(entry, released.at) === 'held' && limit.lt(amount)) {
      const short = limit.minus(amount).neg().toFixed(2);
      throw new Refusal(
        'collateral-in-use',
        `€${short} that ${participant} owes would be unsecured.`,
      );
    }
    const change = { released, releaseReason: reason };
    await manager.update(CollateralRecord, { position }, change);
    const notice = { collateral: position, participant, amount, reason };
    write.record('collateral.released', notice, { also: organisationOfParticipant(participant) });
    return viewOf({ ...entry, ...change }, released.at);
  }

  @Get()
  @Endpoint({
    roles: [...STAFF, 'participant'],
    summary: 'Newest first. A participant sees its own',
    reply: pageShape(Collateral),
  })
  async list(
    @Calling() caller: Caller,
    @ValidQuery(CollateralQuery) query: CollateralQuery,
  ): Promise<Page<Collateral>> {
    const { manager } = this.database;
    const participant = visibleParticipant(caller, query.participant);
    const entries = await manager.find(CollateralRecord, newestFirst(query, { participant }));
    const now = await this.clock.now(manager);
    return pageOf(entries, query, (entry) => viewOf(entry, now));
  }
}
