import { isBefore, Refusal, type Instant, type ScheduledTrade } from '#domain';
import type { Write } from '#platform';
import { ParticipantRecord } from '../participants/participant.entity';
import { cancelPart, followTrades, formTrades } from '../trades/trade-changes';
import { TradeRecord } from '../trades/trade.entity';
import { mostMwFor } from './request-rules';
import type { Alternative } from './request.dto';
import type { RequestRecord } from './request.entity';

/** Procurement Framework 10.2. Things may have moved on since it was offered. */
async function tradeOffered(
  { manager }: Write,
  trade: TradeRecord,
  offer: Alternative & { volumeMw: number },
  now: Instant,
): Promise<ScheduledTrade> {
  const { auction, lot, bid, participant, direction, price, defaultPrice, test } = trade;
  if (!isBefore(now, offer.start)) {
    throw new Refusal('too-late', `The alternative was to start at ${offer.start}.`);
  }
  const { interconnectors } = await manager.findOneByOrFail(ParticipantRecord, {
    code: participant,
  });
  if (!interconnectors.includes(offer.interconnector)) {
    const detail = `${participant} is no longer registered for ${offer.interconnector}.`;
    throw new Refusal('out-of-order', detail);
  }
  const id = `${auction}-${lot}-${(await manager.countBy(TradeRecord, { auction, lot })) + 1}`;
  return { id, auction, lot, bid, participant, direction, ...offer, price, defaultPrice, test };
}

/** Does what a granted request asks, with the trades held. Gives the id of any trade formed. */
export async function carryOut(
  write: Write,
  request: RequestRecord,
  now: Instant,
): Promise<string | null> {
  const { type, volumeMw, alternative } = request;
  if (type === 'problem') return null;
  const trade = await write.manager.findOneByOrFail(TradeRecord, { id: request.trade });
  const mostMw = mostMwFor(type, trade, request);
  if (mostMw < (alternative ? volumeMw : 1)) {
    const detail = `Since this was asked, trade ${trade.id} has been cancelled down to ${mostMw} MW.`;
    throw new Refusal('out-of-order', detail);
  }
  const formed =
    alternative && (await tradeOffered(write, trade, { ...alternative, volumeMw }, now));
  await cancelPart(write, trade, request, now);
  if (formed) await formTrades(write, [formed], now, trade.id);
  await followTrades(write, formed ? [trade, formed] : [trade], now);
  return formed?.id ?? null;
}
