import assert from 'node:assert/strict';
import { clearCapacityAuction, type CapacityAuctionResult } from '#clearing';
import { Decimal, formatMoney, groupBy, sum, type CapacityUnitResult } from '#domain';
import { monthlyChargesOf } from '#valuation';
import { resoldMwOf, type CapacityAuctionState } from '../auctions/capacity-auction.entity';
import type { CapacityBid } from '../bidding/bid.dto';
import { coveredBids, exposureOf } from '../credit/exposure';
import { reducedBlocks } from './award-blocks';
import type { BidderResult, JudgedCapacityBid, Outcome } from './result.dto';
import type { UnitEvidence } from './result.entity';

export interface Entrant {
  participant: string;
  byDefault: boolean;
  creditLimit: Decimal;
  bids: CapacityBid[];
}

type Verdict = Pick<JudgedCapacityBid, 'outcome' | 'acceptedMw' | 'explanation'>;

function explanationOf(
  outcome: Exclude<Outcome, 'no-credit' | 'excluded'>,
  acceptedMw: number,
  { price, working }: CapacityAuctionResult,
): string {
  const { availableMw, shares = [] } = working.margin ?? {};
  const rest =
    shares.length > 1
      ? `The last ${availableMw} MW were split equally between the ${shares.length} participants who bid it, rounded down`
      : `Only ${availableMw} MW were left`;
  return {
    accepted: `Won in full, at the auction's price of €${price}/MWh.`,
    shared: `Bid at the marginal price of €${price}/MWh. ${rest}, and this bid won ${acceptedMw} MW.`,
    'out-of-merit': `Lost: it is below the marginal price of €${price}/MWh.`,
    'below-reserve': 'Ignored: it is below the reserve price.',
    'nothing-offered': 'No capacity was offered in this time unit.',
  }[outcome];
}

function droppedVerdict(isExcluded: boolean, exposure: string, creditLimit: string): Verdict {
  const explanation = isExcluded
    ? 'Left out by a correction of the result.'
    : `Dropped for credit, lowest price first: the set could owe €${exposure}, and the limit was €${creditLimit}.`;
  return { outcome: isExcluded ? 'excluded' : 'no-credit', acceptedMw: 0, explanation };
}

export function unitResultsOf(
  { units }: CapacityAuctionState,
  evidence: UnitEvidence,
): CapacityUnitResult[] {
  return units.map(({ start, end }, index) => {
    const [given, result] = [evidence.case[index], evidence.result[index]];
    assert(given && result, 'Each unit has a case and a result');
    const { requestedMw, allocatedMw, price } = result;
    return { start, end, offeredMw: given.offeredMw, requestedMw, allocatedMw, price };
  });
}

function blocksOf(
  auction: CapacityAuctionState,
  results: readonly CapacityAuctionResult[],
  participant: string,
): CapacityBid[] {
  return auction.units.flatMap(({ start, end }, index) => {
    const { allocations = [], allocatedMw = 0, price } = results[index] ?? {};
    const volumeMw = allocations.find((each) => each.participant === participant)?.volumeMw;
    if (!volumeMw || !price) return [];
    const sold = { allocatedMw, resoldMw: resoldMwOf(auction.returnedMw, allocatedMw) };
    return reducedBlocks({ start, end, volumeMw, price }, sold, auction.reductions);
  });
}

/** Checks each set against its credit, then clears every unit on its own. */
export function clearUnits(
  auction: CapacityAuctionState,
  entrants: readonly Entrant[],
): { evidence: UnitEvidence; bidders: BidderResult[] } {
  const { reservePrice, excluded } = auction;
  const admitted = entrants
    .filter(({ participant }) => !excluded.includes(participant))
    .flatMap(({ participant, bids, creditLimit }) =>
      coveredBids(bids, auction, creditLimit).map((bid) => ({ participant, bid })),
    );
  const byUnit = groupBy(admitted, ({ bid }) => bid.start);
  const verdicts = new Map<CapacityBid, Verdict>();
  const evidence: UnitEvidence = { case: [], result: [] };
  for (const { start, offeredMw } of auction.units) {
    const entries = byUnit.get(start) ?? [];
    const bids = entries.map(({ participant, bid: { volumeMw, price } }) => {
      return { participant, volumeMw, price };
    });
    const given = { kind: 'capacity-auction', offeredMw, reservePrice, bids } as const;
    const result = clearCapacityAuction(given);
    evidence.case.push(given);
    evidence.result.push(result);
    for (const [index, { bid }] of entries.entries()) {
      const { outcome, acceptedMw } =
        result.working.bids[index] ?? assert.fail('A bid is unjudged');
      const explanation = explanationOf(outcome, acceptedMw, result);
      verdicts.set(bid, { outcome, acceptedMw, explanation });
    }
  }

  const bidders = entrants.map(({ participant, byDefault, bids, ...entrant }): BidderResult => {
    const exposure = formatMoney(exposureOf(bids, auction));
    const creditLimit = formatMoney(entrant.creditLimit);
    const dropped = droppedVerdict(excluded.includes(participant), exposure, creditLimit);
    const blocks = blocksOf(auction, evidence.result, participant);
    const charges = monthlyChargesOf({ ...auction, blocks });
    return {
      ...{ participant, byDefault, creditLimit, exposure },
      bids: bids.map((bid) => ({ ...bid, ...(verdicts.get(bid) ?? dropped) })),
      blocks,
      amount: formatMoney(sum(charges.map(({ amount }) => amount))),
    };
  });
  return { evidence, bidders };
}
