import { Controller, Get, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { isBefore, Refusal, STAFF } from '#domain';
import { Caller, Calling, Endpoint, InWrite, pageOfList, PageQuery, pageShape } from '#platform';
import { TextField, ValidBody, ValidQuery, WholeField, Write, type Page } from '#platform';
import { ParticipantRecord } from '../../participants/participant.entity';
import { Allocations } from '../../rights';
import { holdCorridor } from '../planning/plan.entity';
import { AuctionBook, changeAuction } from './auction-book';
import { MW } from './auction.dto';
import { offerOf } from './capacity-auction.entity';
import { Offers } from './offers';

class NewCapacityReturn {
  @WholeField({ ...MW, description: 'Your whole return, for all of the period. 0 withdraws it' })
  volumeMw!: number;
}

class CapacityReturn extends NewCapacityReturn {
  @TextField() participant!: string;
}

@ApiTags('Capacity auctions')
@Controller('v1/capacity/auctions/:id/returns')
export class ReturnsController {
  constructor(
    private readonly database: DataSource,
    private readonly book: AuctionBook,
    private readonly offers: Offers,
    private readonly allocations: Allocations,
  ) {}

  @Post()
  @Endpoint({ roles: ['participant'], summary: 'Return rights for resale', reply: CapacityReturn })
  async take(
    @InWrite() write: Write,
    @Calling() { ownCode: participant }: Caller,
    @Param('id') id: string,
    @ValidBody(NewCapacityReturn) { volumeMw }: NewCapacityReturn,
  ): Promise<CapacityReturn> {
    const at = await this.book.holdFor('return rights to it', write, id);
    const { auction, now } = at;
    const { returnsDeadline } = auction;
    if (!returnsDeadline) throw new Refusal('out-of-order', `Auction ${id} takes no returns.`);
    if (!isBefore(now, returnsDeadline)) {
      throw new Refusal('too-late', `Returns to auction ${id} ended at ${returnsDeadline}.`);
    }
    if (
      await write.manager.existsBy(ParticipantRecord, { code: participant, status: 'suspended' })
    ) {
      throw new Refusal('suspended', `${participant} is suspended, and may not return rights.`);
    }
    await holdCorridor(write.manager, auction);
    await this.allocations.takeReturn(write, offerOf(auction), participant, volumeMw);
    const returns = await this.allocations.returnsTo(write.manager, id);
    const returnedMw = returns.reduce((total, each) => total + each.volumeMw, 0);
    await changeAuction(write, at, { returnedMw });
    await this.offers.reviseAnnounced(write, auction);
    return { participant, volumeMw };
  }

  @Get()
  @Endpoint({
    roles: [...STAFF, 'participant'],
    summary: 'What was returned to it. A participant sees its own',
    reply: pageShape(CapacityReturn),
  })
  async list(
    @Calling() caller: Caller,
    @Param('id') id: string,
    @ValidQuery(PageQuery) query: PageQuery,
  ): Promise<Page<CapacityReturn>> {
    await this.book.read(id);
    const returns = await this.allocations.returnsTo(this.database.manager, id);
    const visible = returns.filter(({ participant }) => caller.maySee(participant));
    return pageOfList(visible, query);
  }
}
