import { Controller, Get } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { instantOf, intervalOfCetDay, ROLES } from '#domain';
import { Caller, Calling, Endpoint, pageOf, pageOfList, pageShape, rowsToRead } from '#platform';
import { ValidQuery, type Page } from '#platform';
import { assertOwnLink } from '../../delivery/nomination-rules';
import { Books } from '../book/books';
import { AfterGates } from '../gates/gatekeeper';
import { isShownTo, MOST_DAYS_BY_TIME_UNIT, visibleLink, windowOf } from '../scope';
import { holdingsIn } from './holdings';
import { movementOf, type MovementRow } from './ledger-store';
import { LedgerMovement, LedgerQuery, RightsHolding, RightsQuery } from './ledger.dto';
import { joinSpans, spanOf, withInterval } from './movement';

function viewOf(row: MovementRow): LedgerMovement {
  const { origin, source, target, madeAt, ...movement } = withInterval(movementOf(row));
  return {
    ...{ id: row.position, interconnector: row.interconnector, ...movement, ...origin },
    source: { holder: source.holder, account: source.account },
    target: { holder: target.holder, account: target.account },
    madeAt: instantOf(madeAt),
  };
}

@ApiTags('Rights')
@AfterGates()
@Controller('v1/capacity')
export class LedgerController {
  constructor(
    private readonly database: DataSource,
    private readonly books: Books,
  ) {}

  @Get('rights')
  @Endpoint({
    roles: ROLES,
    summary: "Holders' balances on a link. A participant sees its own, and an owner its link's",
    reply: pageShape(RightsHolding),
  })
  rights(
    @Calling() caller: Caller,
    @ValidQuery(RightsQuery) query: RightsQuery,
  ): Promise<Page<RightsHolding>> {
    assertOwnLink(caller, query.interconnector);
    const byUnit = query.by ? query.by === 'time-unit' : query.day !== undefined;
    const window = windowOf(query, byUnit ? MOST_DAYS_BY_TIME_UNIT : undefined);
    const isShown = isShownTo(caller, query.participant);
    return this.books.view(query.interconnector, window, ({ ledger, terms }) => {
      const units = byUnit ? terms.timeUnitsIn(window).map(spanOf) : [];
      const holdings = holdingsIn(ledger, spanOf(window), query, units)
        .filter(({ participant }) => isShown(participant))
        .filter(({ direction }) => (query.direction ?? direction) === direction);
      // Another holder's movements split a slice, and must not show in this one's rows.
      const keyOf = (holding: (typeof holdings)[number]): string => {
        const unit = units.findIndex(({ to }) => holding.from < to);
        return JSON.stringify({ ...holding, from: unit, to: unit });
      };
      return pageOfList(joinSpans(holdings, keyOf).map(withInterval), query);
    });
  }

  @Get('ledger')
  @Endpoint({
    roles: ROLES,
    summary: 'The movements that the balances come from, newest first',
    reply: pageShape(LedgerMovement),
  })
  async movements(
    @Calling() caller: Caller,
    @ValidQuery(LedgerQuery) query: LedgerQuery,
  ): Promise<Page<LedgerMovement>> {
    const day = query.day === undefined ? undefined : intervalOfCetDay(query.day);
    const rows = await this.database.query<MovementRow[]>(
      `SELECT * FROM acp.rights_ledger
       WHERE ($1::text IS NULL OR interconnector = $1)
         AND ($2::text IS NULL OR $2 IN (from_holder, to_holder))
         AND ($3::text IS NULL OR $3 IN (from_holder, to_holder))
         AND ($4::text IS NULL OR direction = $4) AND ($5::text IS NULL OR kind = $5)
         AND tstzrange(start_at, end_at) && tstzrange($6, $7)
         AND ($8::bigint IS NULL OR position < $8)
       ORDER BY position DESC LIMIT $9`,
      [
        ...[visibleLink(caller, query.interconnector), caller.participant, query.participant],
        ...[query.direction, query.kind, day?.start, day?.end, query.after, rowsToRead(query)],
      ],
    );
    return pageOf(rows, query, viewOf);
  }
}
