import { Controller, Get, Param } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { ROLES } from '#domain';
import { Caller, Calling, Endpoint, oldestFirst, pageOf, pageShape } from '#platform';
import { ValidQuery, type Page } from '#platform';
import { AuctionsService } from '../auctions/auctions.service';
import { visibleParticipant } from '../participants/own-records';
import { SettledTrades } from './settled-trades';
import { findTrade } from './trade-book';
import { Trade, TradeQuery } from './trade.dto';
import { TradeRecord } from './trade.entity';

function viewOf({ position, unacceptedFrom, warned, ...trade }: TradeRecord): Trade {
  return trade;
}

@ApiTags('Trades')
@Controller('v1/trades')
export class TradesController {
  constructor(
    private readonly database: DataSource,
    private readonly auctions: AuctionsService,
    private readonly settled: SettledTrades,
  ) {}

  @Get()
  @Endpoint({
    roles: ROLES,
    summary: 'Scheduled Trades. Outside the operator, only your own',
    reply: pageShape(Trade),
  })
  async list(
    @Calling() caller: Caller,
    @ValidQuery(TradeQuery) query: TradeQuery,
  ): Promise<Page<Trade>> {
    const { auction, status } = query;
    if (auction !== undefined) await this.auctions.read(auction);
    await this.settled.catchUp();
    const participant = visibleParticipant(caller, query.participant);
    const trades = await this.database.manager.find(
      TradeRecord,
      oldestFirst(query, { auction, participant, status }),
    );
    return pageOf(trades, query, viewOf);
  }

  @Get(':id')
  @Endpoint({ roles: ROLES, summary: 'One trade, and its life so far', reply: Trade })
  async find(@Calling() caller: Caller, @Param('id') id: string): Promise<Trade> {
    await this.settled.catchUp();
    return viewOf(await findTrade(this.database.manager, caller, id));
  }
}
