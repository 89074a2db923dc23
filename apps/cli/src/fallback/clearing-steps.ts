import { join } from 'node:path';
import { clearTradeAuction, riseFaults, type TradeAuctionResult } from '#clearing';
import { groupBy, invalidValues, isBefore, pathOf, type Fault } from '#domain';
import { markedUkTime, offlineCaseOf, parseClearingTerms, resultLetter } from '#formats';
import { CommandError } from '../exit';
import { readJson } from '../offline/files';
import { nextStep } from './bidding-steps';
import { Desk, explained, say } from './desk';
import { readInbox, unusableFiles } from './inbox';
import { assertState, awardsIn, biddersIn } from './offline-auction';
import { nowOf, type Timed } from './times';

/** Procurement Framework 6.37. They stay until another file changes them. */
function applyTerms({ auction, list }: Desk, json: unknown): void {
  const { lots, limits } = parseClearingTerms(json);
  const faults = lots.flatMap((terms, index): Fault[] => {
    const lot = auction.lots.find(({ number }) => number === terms.number);
    if (!lot)
      return [{ path: pathOf('lots', index, 'number'), code: 'no-such-lot', message: 'is no lot' }];
    const rises = riseFaults(lot, terms.volumeMw ?? lot.volumeMw);
    Object.assign(lot, terms, {
      largestVolumeMw: Math.max(lot.largestVolumeMw, terms.volumeMw ?? 0),
    });
    return rises.map((fault) => ({ ...fault, path: pathOf('lots', index, fault.path) }));
  });
  for (const [index, { interconnectors }] of limits.entries()) {
    if (interconnectors.every((link) => list.links.includes(link))) continue;
    const message = `must be among: ${list.links.join(', ')}`;
    faults.push({
      path: pathOf('limits', index, 'interconnectors'),
      code: 'unknown-interconnector',
      message,
    });
  }
  if (faults.length > 0) throw invalidValues(faults);
  auction.limits = limits;
}

function show({ auction }: Desk, { lots, trades }: TradeAuctionResult): void {
  for (const { number, clearedMw, vwaPrice } of lots) {
    const required = auction.lots.find((lot) => lot.number === number)?.volumeMw;
    say(
      `Lot ${number}: ${clearedMw} of ${required} MW${vwaPrice === null ? '' : `, at ${vwaPrice} £/MWh on average`}`,
      ...trades
        .filter(({ lot }) => lot === number)
        .map(
          (trade) =>
            `  ${trade.participant}  ${trade.volumeMw} MW on ${trade.interconnector} at ${trade.price}`,
        ),
    );
  }
}

export async function clear(
  folder: string,
  options: Timed & { mail?: string; terms?: string },
): Promise<void> {
  const desk = await Desk.at(folder, nowOf(options));
  const { auction, now } = desk;
  assertState(auction, 'live');
  if (isBefore(now, auction.bidDeadline)) {
    throw new CommandError(
      `The Bidding Window is open until ${markedUkTime(auction.bidDeadline)}.`,
    );
  }
  const { terms } = options;
  const json = terms === undefined ? undefined : await readJson(terms);
  const unusable = await readInbox(desk, options.mail);
  if (unusable.length > 0) throw unusableFiles(unusable);
  if (terms !== undefined) await explained(terms, () => applyTerms(desk, json));

  const auctionCase = offlineCaseOf(auction);
  const result = clearTradeAuction(auctionCase);
  auction.clearedSets = auction.sets.length;
  desk.keepJson('result.json', result);
  desk.keepJson('evidence.json', { case: auctionCase, result });
  say('', `Provisional result, in ${join(folder, 'result.json')} and evidence.json:`);
  show(desk, result);
  await desk.save(nextStep(desk));
}

/** Procurement Framework 6.38-6.42 and 12.3. */
export async function close(folder: string, options: Timed): Promise<void> {
  const desk = await Desk.at(folder, nowOf(options));
  const { auction, list, now } = desk;
  assertState(auction, 'live');
  if (auction.clearedSets === null || isBefore(now, auction.bidDeadline)) {
    throw new CommandError(`Clear it first, from ${markedUkTime(auction.bidDeadline)}.`);
  }
  const unusable = await readInbox(desk);
  if (unusable.length > 0) throw unusableFiles(unusable);
  if (auction.clearedSets !== auction.sets.length) {
    throw new CommandError('The bids have changed since the last clearing. Clear it again.');
  }
  Object.assign(auction, { state: 'closed', endedAt: now });
  const won = groupBy(awardsIn(auction), ({ participant }) => participant);
  for (const [code, trades] of won)
    await desk.post(`results-${code}`, [code], resultLetter(auction, trades));
  const others = biddersIn(list, auction).flatMap(({ code }) => (won.has(code) ? [] : code));
  await desk.post('closed', others, resultLetter(auction, []));
  say('', `Auction ${auction.id} is closed. No trade is scheduled until it is confirmed.`);
  await desk.save(nextStep(desk));
}
