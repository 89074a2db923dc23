import { Controller, Get } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { ROLES, type DecimalText, type Instant } from '#domain';
import { Caller, Calling, ChoiceField, DecimalField, Endpoint, FlagField } from '#platform';
import { InstantField, pageOf, PageQuery, pageShape, pastCursor, rowsToRead } from '#platform';
import { TextField, TradeTerms, ValidQuery, type Page } from '#platform';
import { AuctionsService } from '../auctions/auctions.service';
import { TradeRecord } from './trade.entity';

class TradeQuery extends PageQuery {
  @TextField({ optional: true }) auction?: string;
}

class Trade extends TradeTerms {
  @TextField() id!: string;
  @TextField({ example: 'ACME-1:3', description: 'Whose, and its place in the set' }) bid!: string;
  @TextField() participant!: string;
  @DecimalField() defaultPrice!: DecimalText;
  @FlagField() test!: boolean;
  @ChoiceField(['scheduled']) status!: 'scheduled';
  @InstantField() formedAt!: Instant;
}

@ApiTags('Trades')
@Controller('v1/trades')
export class TradesController {
  constructor(
    private readonly database: DataSource,
    private readonly auctions: AuctionsService,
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
    const { auction } = query;
    const { isStaff, participant } = caller;
    if (auction !== undefined) await this.auctions.read(auction);
    if (!isStaff && participant === undefined) return { items: [], next: null };
    const trades = await this.database.manager.find(TradeRecord, {
      where: {
        position: pastCursor(query),
        ...(auction !== undefined && { auction }),
        ...(!isStaff && { participant }),
      },
      order: { position: 'ASC' },
      take: rowsToRead(query),
    });
    return pageOf(trades, query, ({ position, ...trade }) => trade);
  }
}
