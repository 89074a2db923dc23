import { Controller, Get, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { isBefore, organisationOfParticipant, Refusal, STAFF } from '#domain';
import { Caller, Calling, Endpoint, insertRow, InWrite, newestFirst, pageOf } from '#platform';
import { PageQuery, pageShape, positionOf, ValidBody, ValidQuery, Write } from '#platform';
import type { Page } from '#platform';
import { setOf } from '../../bidding/submission.entity';
import { Allocations } from '../../rights';
import { AuctionBook, changeAuction } from '../auctions/auction-book';
import type { CapacityAuctionState } from '../auctions/capacity-auction.entity';
import { voidResult } from './provisional-result';
import { Contestation, ContestationDecision, NewContestation } from './result.dto';
import { clearingOf, ContestationRecord } from './result.entity';

function viewOf({ position: id, ...contestation }: ContestationRecord): Contestation {
  return { id, ...contestation };
}

@ApiTags('Capacity auctions')
@Controller('v1/capacity/auctions/:id/contestations')
export class ContestationsController {
  constructor(
    private readonly database: DataSource,
    private readonly book: AuctionBook,
    private readonly allocations: Allocations,
  ) {}

  @Post()
  @Endpoint({
    roles: ['participant'],
    summary: 'Contest the provisional result',
    reply: Contestation,
    status: 201,
  })
  async raise(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
    @ValidBody(NewContestation) { reason }: NewContestation,
  ): Promise<Contestation> {
    const at = await this.book.holdFor('contest its result', write, id);
    const { auction, now } = at;
    const participant = caller.ownCode;
    if (!isBefore(now, auction.contestationEnds ?? now)) {
      throw new Refusal('too-late', `Contestation ended at ${auction.contestationEnds}.`);
    }
    if (!(await this.tookPart(write, auction, participant))) {
      throw new Refusal(
        'wrong-party',
        'Only those who bid or returned rights may contest a result.',
      );
    }
    const record = await insertRow(write.manager, ContestationRecord, {
      ...{ auction: id, clearing: auction.clearings, participant, reason },
      raised: { by: caller.name, at: now },
      ...{ status: 'open', answer: null, decided: null },
    });
    await changeAuction(write, at, { openContestations: auction.openContestations + 1 });
    const notice = { auction: id, participant, contestation: record.position };
    write.record('capacity-auction.contested', notice, { also: caller.organisation });
    return viewOf(record);
  }

  @Post(':number/decision')
  @Endpoint({ roles: ['trader'], summary: 'Answer a contestation', reply: Contestation })
  async decide(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
    @Param('number') number: string,
    @ValidBody(ContestationDecision) { status, answer }: ContestationDecision,
  ): Promise<Contestation> {
    const at = await this.book.holdFor('answer a contestation', write, id);
    const key = { auction: id, position: positionOf(number) };
    const record = await write.manager.findOneBy(ContestationRecord, key);
    if (!record) throw new Refusal('not-found', `Auction ${id} has no contestation ${number}.`);
    if (record.status !== 'open') {
      throw new Refusal('out-of-order', `Contestation ${number} is already ${record.status}.`);
    }
    const decision = { status, answer, decided: { by: caller.name, at: at.now } };
    await write.manager.update(ContestationRecord, key, decision);
    const { participant, position: contestation } = record;
    write.record(
      'capacity-auction.contestation-decided',
      { auction: id, participant, contestation, status },
      { also: organisationOfParticipant(participant) },
    );
    await changeAuction(write, at, { openContestations: at.auction.openContestations - 1 });
    if (status === 'upheld' && record.clearing === at.auction.clearings) {
      // Left to itself, it would only clear the same way again.
      await changeAuction(write, await voidResult(write, at), { automatic: false });
    }
    return viewOf({ ...record, ...decision });
  }

  @Get()
  @Endpoint({
    roles: [...STAFF, 'participant'],
    summary: 'Newest first. A participant sees its own',
    reply: pageShape(Contestation),
  })
  async list(
    @Calling() { participant }: Caller,
    @Param('id') id: string,
    @ValidQuery(PageQuery) query: PageQuery,
  ): Promise<Page<Contestation>> {
    await this.book.read(id);
    const filters = newestFirst(query, { auction: id, participant });
    return pageOf(await this.database.manager.find(ContestationRecord, filters), query, viewOf);
  }

  private async tookPart(
    { manager }: Write,
    auction: CapacityAuctionState,
    code: string,
  ): Promise<boolean> {
    if ((await setOf(manager, auction.id, code)).version > 0) return true;
    const { bidders } = await clearingOf(manager, auction);
    const returns = await this.allocations.returnsTo(manager, auction.id);
    return [...bidders, ...returns].some(({ participant }) => participant === code);
  }
}
