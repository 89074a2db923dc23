import { Controller, Get, Param } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { Refusal, type Bid } from '#domain';
import { Caller, Calling, Endpoint } from '#platform';
import { AuctionsService } from '../auctions/auctions.service';
import { SealedSets } from '../bidding/sealed-sets';
import { currentClearing } from '../processing/clearing.entity';
import { ownOutcomes } from './own-outcomes';
import { OwnOutcomes, StandingAcknowledgement } from './results.dto';

@ApiTags('Bidding')
@Controller('v1/auctions/:id/bids')
export class ResultsController {
  constructor(
    private readonly database: DataSource,
    private readonly auctions: AuctionsService,
    private readonly sets: SealedSets,
  ) {}

  @Get('acknowledgement')
  @Endpoint({
    roles: ['participant'],
    summary: 'The acknowledgement of your current set, again',
    reply: StandingAcknowledgement,
  })
  async acknowledgement(
    @Calling() { ownCode: participant }: Caller,
    @Param('id') auction: string,
  ): Promise<StandingAcknowledgement> {
    await this.auctions.read(auction);
    return this.sets.standing<Bid>(this.database.manager, auction, participant);
  }

  @Get('outcomes')
  @Endpoint({
    roles: ['participant'],
    summary: 'Why each of your bids won or lost',
    reply: OwnOutcomes,
  })
  async outcomes(@Calling() caller: Caller, @Param('id') id: string): Promise<OwnOutcomes> {
    const { auction } = await this.auctions.read(id);
    if (auction.state !== 'closed') {
      throw new Refusal(
        'auction-not-closed',
        `Auction ${id} has not closed, so it has no results.`,
      );
    }
    return {
      bids: ownOutcomes(await currentClearing(this.database.manager, auction), caller.ownCode),
    };
  }
}
