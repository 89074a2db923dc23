import { Controller, Get, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { admitFallbackSet, callTimeFaults } from '#clearing';
import { organisationOfParticipant, Refusal, STAFF } from '#domain';
import { setLetter } from '#formats';
import { Caller, Calling, ChoiceField, Clock, Draft, DraftBody, Endpoint } from '#platform';
import { insertRow, InWrite, newestFirst, ObjectField, pageOf, PageQuery } from '#platform';
import { pageShape, Stamp, TextField, ValidQuery, WholeField, Write, type Page } from '#platform';
import { AuctionsService } from '../../auctions/auctions.service';
import { Submission } from '../../bidding/bid.dto';
import { NewCall } from '../../calls/call.dto';
import { Correspondence } from '../correspondence';
import { FallbackSets } from '../fallback-sets';
import { PhoneBidsRecord } from './phone-bids.entity';

class NewPhoneBids extends Submission {
  @TextField() participant!: string;
  @ObjectField(NewCall, { description: 'Its time is the time of receipt' }) call!: NewCall;
}

class PhoneBids extends NewPhoneBids {
  @WholeField() id!: number;
  @TextField() auction!: string;
  @ChoiceField(['accepted', 'superseded']) status!: 'accepted' | 'superseded';
  @WholeField({ nullable: true, description: "Of the participant's set" }) version!: number | null;
  @ObjectField(Stamp) logged!: Stamp;
}

function viewOf({ position: id, ...taken }: PhoneBidsRecord): PhoneBids {
  return { id, status: taken.version === null ? 'superseded' : 'accepted', ...taken };
}

/** Procurement Framework 12.5. */
@ApiTags('Email fallback')
@Controller('v1/auctions/:id/phone-bids')
export class PhoneBidsController {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
    private readonly auctions: AuctionsService,
    private readonly sets: FallbackSets,
    private readonly correspondence: Correspondence,
  ) {}

  @Post()
  @Endpoint({
    roles: ['trader'],
    summary: "Replace a participant's whole set, as it dictated. No bids cancels it",
    reply: PhoneBids,
    status: 201,
  })
  async take(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
    @DraftBody(NewPhoneBids) draft: Draft<NewPhoneBids>,
  ): Promise<PhoneBids> {
    const { participant, call, bids } = draft.accept();
    const held = await this.sets.hold(write, id, participant);
    const { auction, now } = held.at;
    draft.accept(callTimeFaults(call.at, now, { at: auction.openedAt, name: 'the opening' }));
    const set = admitFallbackSet(held.rules, call.at, bids);
    // The time is the trader's own word, and by now the trader knows the others' bids.
    if (auction.unsealed && !set.isWithdrawal) {
      throw new Refusal(
        'bids-unsealed',
        `The bids of ${id} have been seen, so none can be taken by phone.`,
      );
    }
    const kept = await this.sets.keep(write, held, set, { receivedAt: call.at, channel: 'phone' });
    const logged = await this.clock.stamp(write.manager, caller);
    const row = {
      auction: id,
      participant,
      call,
      bids: set.bids,
      version: kept?.version ?? null,
      logged,
    };
    const taken = await insertRow(write.manager, PhoneBidsRecord, row);
    const letter = setLetter(id, set, call.at, 'phone');
    await this.correspondence.send(write, participant, letter, { auction: id, sealed: true });
    const notice = { auction: id, participant, phoneBids: taken.position };
    write.record('fallback.phone-bids-taken', notice, {
      also: organisationOfParticipant(participant),
    });
    return viewOf(taken);
  }

  @Get()
  @Endpoint({
    roles: STAFF,
    summary: 'Sets taken by phone, last first',
    reply: pageShape(PhoneBids),
  })
  async list(
    @Param('id') auction: string,
    @ValidQuery(PageQuery) query: PageQuery,
  ): Promise<Page<PhoneBids>> {
    await this.auctions.read(auction);
    const taken = await this.database.manager.find(
      PhoneBidsRecord,
      newestFirst(query, { auction }),
    );
    return pageOf(taken, query, viewOf);
  }
}
