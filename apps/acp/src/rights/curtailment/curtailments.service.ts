import { Injectable } from '@nestjs/common';
import { groupBy, organisationOfOwner, organisationOfParticipant, Refusal } from '#domain';
import { Clock, insertRow, jsonSha256 } from '#platform';
import type { Caller, Write } from '#platform';
import { Books } from '../book/books';
import { spanOf } from '../ledger/movement';
import { figuresOf, lostMwOf } from './curtailment-view';
import type { CurtailmentPreview, CurtailmentScope, NewCurtailment } from './curtailment.dto';
import { CurtailmentRecord } from './curtailment.entity';
import { planCuts, type PlannedCut } from './plan';
import { cut } from './shortage';

function digestOf(interconnector: string, periods: PlannedCut[]): string {
  return jsonSha256({ interconnector, periods });
}

/** Annex 6 to 8 and 11. A cut falls on what earlier ones left, so nothing is cut twice. */
@Injectable()
export class CurtailmentsService {
  constructor(
    private readonly books: Books,
    private readonly clock: Clock,
  ) {}

  preview(scope: CurtailmentScope): Promise<CurtailmentPreview> {
    const { interconnector, start, end } = scope;
    return this.books.view(interconnector, scope, (book) => {
      const periods = planCuts(book, scope);
      const digest = digestOf(interconnector, periods);
      return { interconnector, start, end, digest, ...figuresOf(periods) };
    });
  }

  async confirm(write: Write, caller: Caller, asked: NewCurtailment): Promise<CurtailmentRecord> {
    const { interconnector, start, end, digest, note = null } = asked;
    const link = await this.books.hold(write, interconnector);
    const confirmed = { ...(await this.clock.stamp(write.manager, caller)), at: link.now };
    return this.books.change(write, link, asked, async (book) => {
      const periods = planCuts(book, asked);
      if (periods.length === 0) {
        throw new Refusal('no-shortage', `${interconnector} is not short from ${start} to ${end}.`);
      }
      if (digest !== digestOf(interconnector, periods)) {
        const detail = 'Rights, capability or the stage have changed. Look at a new preview.';
        throw new Refusal('preview-stale', detail);
      }
      const losses = periods.flatMap(({ case: _, result, stage, ...period }) =>
        result.holders.flatMap((holder) => (lostMwOf(holder) > 0 ? { ...period, ...holder } : [])),
      );
      const byHolder = groupBy(losses, ({ participant }) => participant);
      const record = await insertRow(write.manager, CurtailmentRecord, {
        ...{ interconnector, start, end, digest, note, periods, confirmed },
        participants: [...byHolder.keys()],
      });
      const curtailment = record.position;
      const shortages = periods.map((period) => ({ ...period, ...spanOf(period) }));
      cut(book.ledger, shortages, { reference: `curtailment ${curtailment}`, madeAt: book.nowMs });
      for (const [participant, own] of byHolder) {
        const cuts = own.map(({ participant: _, ...each }) => each);
        const also = [organisationOfParticipant(participant), organisationOfOwner(interconnector)];
        const notice = { interconnector, participant, curtailment, cuts };
        write.record('rights.curtailed', notice, { also });
      }
      return record;
    });
  }
}
