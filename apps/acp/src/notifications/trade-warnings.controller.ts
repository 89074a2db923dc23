import { Controller, Get } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { STAFF } from '#domain';
import { Endpoint, pageOfList, PageQuery, pageShape, ValidQuery, type Page } from '#platform';
import { TradeWarning } from './notification.dto';
import { TradeWarnings } from './trade-warnings';

@ApiTags('Contract notifications')
@Controller('v1/trade-warnings')
export class TradeWarningsController {
  constructor(private readonly warnings: TradeWarnings) {}

  @Get()
  @Endpoint({
    roles: STAFF,
    summary: 'Trades and removals that Elexon has not accepted, as their periods near',
    reply: pageShape(TradeWarning),
  })
  async list(@ValidQuery(PageQuery) query: PageQuery): Promise<Page<TradeWarning>> {
    return pageOfList(await this.warnings.current(), query);
  }
}
