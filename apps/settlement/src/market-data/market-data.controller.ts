import { Controller, Get, Param } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { intervalFaults, invalidValues, Refusal, type Instant } from '#domain';
import { Endpoint, FlagField, InstantField, JsonField, MAX_PAGE_SIZE, PageQuery } from '#platform';
import { pageShape, TextField, ValidQuery, WholeField, type Page } from '#platform';
import { Caller, Calling, findLink } from '#platform';
import { STAFF_AND_OWNERS } from '../back-office';
import { BACKGROUND, isLittle } from '../in-background';
import { loadVersionsJson } from './market-store';
import { STORED_KINDS } from './series';
import { pageOfVersions } from './version-page';

class ValueQuery extends PageQuery {
  @InstantField() start!: Instant;
  @InstantField() end!: Instant;
  @TextField({ optional: true, description: "A link's code or a zone" }) subject?: string;
}

class MarketValue {
  @WholeField() import!: number;
  @FlagField({ description: 'False once all of it has been restated' }) standing!: boolean;
  @JsonField({ description: "The file's row. A list of rows for a ladder or book" }) value!: object;
}

@ApiTags('Market data')
@Controller('v1/settlement/market-data')
export class MarketDataController {
  constructor(private readonly database: DataSource) {}

  @Get(':kind')
  @Endpoint({
    roles: STAFF_AND_OWNERS,
    summary: 'Every version of each value',
    reply: pageShape(MarketValue),
  })
  async list(
    @Calling() caller: Caller,
    @Param('kind') name: string,
    @ValidQuery(ValueQuery) query: ValueQuery,
  ): Promise<Page<MarketValue>> {
    const kind = STORED_KINDS.find((known) => known === name);
    if (!kind) throw new Refusal('not-found', `The kinds are: ${STORED_KINDS.join(', ')}.`);
    const faults = intervalFaults(query);
    if (faults.length > 0) throw invalidValues(faults);

    const { start, end, subject } = query;
    const own =
      caller.interconnector && (await findLink(this.database.manager, caller.interconnector));
    const allowed = own ? [own.code, own.farZone, 'GB'] : undefined;
    const subjects =
      subject === undefined ? allowed : [subject].filter((name) => allowed?.includes(name) ?? true);
    const versions = await loadVersionsJson(this.database.manager, {
      kinds: [kind],
      subjects,
      start,
      end,
    });
    const { after = 0, limit = MAX_PAGE_SIZE } = query;
    return BACKGROUND.run(pageOfVersions, [versions, after, limit], {
      isLight: isLittle(versions),
    });
  }
}
