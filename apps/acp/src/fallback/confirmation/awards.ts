import { In, type EntityManager } from 'typeorm';
import { lotResultOf } from '#clearing';
import { groupBy, plusMinutes, type Events, type ScheduledTrade } from '#domain';
import { insertRows, type Write } from '#platform';
import { AuctionRecord, finalResultOf, type StoredLot } from '../../auctions/auction.entity';
import type { AuctionAt } from '../../auctions/lifecycle';
import { CallRecord } from '../../calls/call.entity';
import { PublicationRecord } from '../../publication/publication.entity';
import { publish } from '../../publication/publish';
import { toCounterparty } from '../../trades/trade-book';
import { followTrades, formTrades } from '../../trades/trade-changes';
import { AwardRecord, type Confirming, type Voiding } from './award.entity';

export const REMINDER_MINUTES = 5;

type Award = Omit<AwardRecord, 'position'>;

const NOTES = {
  awaiting: 'MW await confirmation',
  void: 'MW were not confirmed, and are left out',
};

function notesOn(lot: number, awards: readonly Award[]): string[] {
  return (['awaiting', 'void'] as const).flatMap((status) => {
    const found = awards.filter((award) => award.status === status && award.trade.lot === lot);
    const volumeMw = found.reduce((total, { trade }) => total + trade.volumeMw, 0);
    return volumeMw > 0 ? [`${volumeMw} ${NOTES[status]}`] : [];
  });
}

function isOwnNote(note: string): boolean {
  return Object.values(NOTES).includes(note.replace(/^\d+ /, ''));
}

/** Records an event for each counterparty among some trades of one auction. */
function eachCounterparty(
  trades: readonly ScheduledTrade[],
  record: (notice: Events['fallback.confirmation-awaited']) => void,
): void {
  for (const [participant, own] of groupBy(trades, (trade) => trade.participant)) {
    record({ auction: own[0].auction, participant, trades: own.map(({ id }) => id) });
  }
}

function awardsIn(
  manager: EntityManager,
  where: Partial<Pick<Award, 'auction' | 'participant' | 'status'>>,
): Promise<AwardRecord[]> {
  return manager.find(AwardRecord, { where, order: { position: 'ASC' } });
}

export async function awaitedTrades(
  manager: EntityManager,
  auction: string,
  participant: string,
): Promise<ScheduledTrade[]> {
  const awards = await awardsIn(manager, { auction, participant, status: 'awaiting' });
  return awards.map(({ trade }) => trade);
}

/** Procurement Framework 12.3 and 12.6. Here and below, the auction must be held. */
export async function awaitConfirmation(
  write: Write,
  closed: AuctionAt,
  trades: readonly ScheduledTrade[],
): Promise<void> {
  const remindAt = plusMinutes(closed.now, REMINDER_MINUTES);
  const awards = trades.map((trade): Award => {
    const { id, auction, participant } = trade;
    return {
      id,
      auction,
      participant,
      trade,
      status: 'awaiting',
      reminders: 0,
      remindAt,
      decision: null,
    };
  });
  await insertRows(write.manager, AwardRecord, awards);
  await publish(write, closed, 'Closed', (lot) => notesOn(lot, awards));
  eachCounterparty(trades, (notice) =>
    write.record('fallback.confirmation-awaited', notice, toCounterparty(notice)),
  );
}

/** From the latest publication, so that a correction of another lot's figures is kept. */
async function republish(
  { manager }: Write,
  { auction, now }: AuctionAt,
  reason: string,
  reworked: readonly StoredLot[] = [],
): Promise<void> {
  const { id } = auction;
  const latest = await manager.findOne(PublicationRecord, {
    where: { id },
    order: { revision: 'DESC' },
  });
  if (!latest) return;
  const awards = await awardsIn(manager, { auction: id });
  const lots = latest.lots.map((lot) => ({
    ...lot,
    ...reworked.find(({ number }) => number === lot.number)?.result,
    notes: [...lot.notes.filter((note) => !isOwnNote(note)), ...notesOn(lot.number, awards)],
  }));
  const revision = latest.revision + 1;
  await insertRows(manager, PublicationRecord, [
    { ...latest, revision, publishedAt: now, reason, lots },
  ]);
}

async function decide(
  { manager }: Write,
  trades: readonly ScheduledTrade[],
  decision: Confirming | Voiding,
): Promise<void> {
  const status = decision.by === 'voiding' ? 'void' : 'confirmed';
  const id = In(trades.map((trade) => trade.id));
  await manager.update(AwardRecord, { id }, { status, decision, remindAt: null });
}

/** The trades are formed when the reply was received, or the call made. */
export async function confirmAwards(
  write: Write,
  at: AuctionAt,
  trades: readonly ScheduledTrade[],
  confirming: Confirming,
): Promise<void> {
  await decide(write, trades, confirming);
  await republish(write, at, 'Trades confirmed');
  await formTrades(write, trades, confirming.at);
  await followTrades(write, trades, at.now);
  if (confirming.by === 'phone') {
    const { call, logged } = confirming;
    await insertRows(
      write.manager,
      CallRecord,
      trades.map(({ id }) => ({ trade: id, ...call, logged })),
    );
  }
  eachCounterparty(trades, (notice) =>
    write.record(
      'fallback.trades-confirmed',
      { ...notice, by: confirming.by },
      toCounterparty(notice),
    ),
  );
}

/** The volume does not pass to the next bid: the lot is simply short of it. */
export async function voidAwards(
  write: Write,
  at: AuctionAt,
  trades: readonly ScheduledTrade[],
  voiding: Voiding,
): Promise<void> {
  const { manager } = write;
  const { id } = at.auction;
  await decide(write, trades, voiding);
  const awards = await awardsIn(manager, { auction: id });
  const standing = awards.filter(({ status }) => status !== 'void').map(({ trade }) => trade);
  const lots = (await manager.findOneByOrFail(AuctionRecord, { id })).lots.map((lot) => {
    const own = standing.filter((trade) => trade.lot === lot.number);
    return {
      ...lot,
      result: finalResultOf(lotResultOf(lot, lot.result?.totalBidMw ?? 0, own), own),
    };
  });
  await manager.update(AuctionRecord, { id }, { lots });
  const reworked = lots.filter(({ number }) => trades.some(({ lot }) => lot === number));
  await republish(write, at, 'Unconfirmed trades voided', reworked);
  eachCounterparty(trades, (notice) =>
    write.record(
      'fallback.trades-voided',
      { ...notice, reason: voiding.reason },
      toCounterparty(notice),
    ),
  );
}
