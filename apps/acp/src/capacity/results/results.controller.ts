import { Controller, Get, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { STAFF } from '#domain';
import { Caller, Calling, Draft, DraftBody, Endpoint, InWrite, ValidBody } from '#platform';
import { ValidQuery, Write, WritePath } from '#platform';
import { recordLook } from '../../processing/record-look';
import { AuctionBook } from '../auctions/auction-book';
import { CapacityAuction, CapacityCancellation } from '../auctions/auction.dto';
import type { CapacityAuctionState } from '../auctions/capacity-auction.entity';
import { assertMay } from '../auctions/lifecycle';
import { UsesCredit } from '../credit/invoice-watch';
import { CapacityEvidence } from '../planning/plan.dto';
import { CapacityClearingService } from './capacity-clearing.service';
import { EndingService } from './ending.service';
import { resultViewOf } from './result-views';
import { CapacityResult, CapacityResultQuery, ResultCorrection } from './result.dto';
import { clearingOf, type CapacityClearingRecord } from './result.entity';

const CLEARS = { roles: ['trader'], reply: CapacityResult } as const;
const ENDS = { roles: ['trader'], reply: CapacityAuction } as const;

@ApiTags('Capacity auctions')
@Controller('v1/capacity/auctions/:id')
export class ResultsController {
  constructor(
    private readonly database: DataSource,
    private readonly writes: WritePath,
    private readonly book: AuctionBook,
    private readonly clearing: CapacityClearingService,
    private readonly ending: EndingService,
  ) {}

  @Post('clear')
  @UsesCredit()
  @Endpoint({ ...CLEARS, summary: 'Check credit, and give the provisional result' })
  clear(@InWrite() write: Write, @Param('id') id: string): Promise<CapacityResult> {
    return this.clearing.clear(write, id);
  }

  @Post('correction')
  @UsesCredit()
  @Endpoint({ ...CLEARS, summary: 'Replace the provisional result' })
  correct(
    @InWrite() write: Write,
    @Param('id') id: string,
    @DraftBody(ResultCorrection) draft: Draft<ResultCorrection>,
  ): Promise<CapacityResult> {
    return this.clearing.correct(write, id, draft);
  }

  @Post('finalise')
  @Endpoint({ ...ENDS, summary: 'Make the result final, and grant the rights' })
  finalise(@InWrite() write: Write, @Param('id') id: string): Promise<CapacityAuction> {
    return this.ending.finalise(write, id);
  }

  @Post('cancel')
  @Endpoint({ ...ENDS, summary: 'Cancel it, and give back what was returned to it' })
  cancel(
    @InWrite() write: Write,
    @Param('id') id: string,
    @ValidBody(CapacityCancellation) cancellation: CapacityCancellation,
  ): Promise<CapacityAuction> {
    return this.ending.cancel(write, id, cancellation);
  }

  @Get('result')
  @Endpoint({
    roles: [...STAFF, 'participant'],
    summary: 'Why each bid won or lost. A participant sees its own',
    reply: CapacityResult,
  })
  async result(
    @Calling() caller: Caller,
    @Param('id') id: string,
    @ValidQuery(CapacityResultQuery) query: CapacityResultQuery,
  ): Promise<CapacityResult> {
    const { auction, clearing } = await this.look(caller, id, query, 'result');
    const bidders = clearing.bidders.filter(({ participant }) => caller.maySee(participant));
    return { ...resultViewOf(auction, clearing), bidders };
  }

  @Get('evidence')
  @Endpoint({
    roles: ['trader', 'auditor'],
    summary: "Each unit's case and result, for `tieline verify`",
    reply: CapacityEvidence,
  })
  async evidence(
    @Calling() caller: Caller,
    @Param('id') id: string,
    @ValidQuery(CapacityResultQuery) query: CapacityResultQuery,
  ): Promise<CapacityEvidence> {
    return (await this.look(caller, id, query, 'evidence')).clearing.evidence;
  }

  /** Short of a final result, each look by staff at the bids goes on the record first. */
  private async look(
    caller: Caller,
    id: string,
    query: CapacityResultQuery,
    through: string,
  ): Promise<{ auction: CapacityAuctionState; clearing: CapacityClearingRecord }> {
    const at = await this.book.read(id);
    if (query.clearing === undefined) assertMay('see its result', at);
    const clearing = await clearingOf(this.database.manager, at.auction, query.clearing);
    if (caller.isStaff && at.auction.state !== 'final') {
      await recordLook(this.writes, caller, id, through);
    }
    return { auction: at.auction, clearing };
  }
}
