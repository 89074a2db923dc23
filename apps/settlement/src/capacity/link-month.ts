import { setImmediate as letOthersRun } from 'node:timers/promises';
import type { EntityManager } from 'typeorm';
import { cetDaysOf, cetMonthOf, formatMoney, groupBy, intervalOfCetDay } from '#domain';
import { intervalOfCetMonth, msOf, overlapOf, sum } from '#domain';
import type { DecimalText, Instant, Interval, Month } from '#domain';
import { claimPriceKindOf, monthlyChargesOf, valueRightsMonth } from '#valuation';
import type { MonthlyCharge, OtherClaims, RightsMonthCase, RightsMonthResult } from '#valuation';
import { lossHoldOf, unendedHolds } from '../statements/monthly-runs';
import { loadBillingTerms, type BillingTerms } from './billing-terms';
import { ClaimPrices, type PricedClaim } from './claim-prices';
import { couplingIncomeOf } from './coupling-income';
import { daysIn, rightsIn } from './ledger-queries';
import type { LedgerDay, LedgerRights } from './ledger.entities';

export interface Charge extends MonthlyCharge {
  rights: LedgerRights;
}

/** One link's CET month, across all its holders, as the stored records give it now. */
export interface LinkMonth {
  terms: BillingTerms;
  eurPerGbp: DecimalText | undefined;
  /** Why none of its statements can go forward. */
  holds: string[];
  charges: Charge[];
  /** Null until it is stated. */
  couplingIncome: DecimalText | null;
  /** In time order. */
  claims: PricedClaim[];
  /** The month's case, without any claims. */
  heading: Omit<RightsMonthCase, 'claims'>;
  /** By holder, before the cap: the sums of the claims that have their prices. */
  claimed: Map<string, OtherClaims>;
  /** Unknown while any claim lacks a price. */
  cap: (Pick<RightsMonthResult, 'cap'> & RightsMonthResult['working']) | undefined;
}

/** The spread is not used where the loss is unknown: each claim that needs it is blocked. */
const UNUSED_LOSSES = { sendingLoss: '0', receivingLoss: '0' };

const NO_COUPLING_INCOME =
  "The cap would cut compensation, and the link's income from the day-ahead coupling has not been stated.";

export function isPriced({ gaps }: PricedClaim): boolean {
  return gaps.length === 0;
}

export function totalOfCharges(
  charges: readonly Charge[],
  side: LedgerRights['side'],
): DecimalText {
  return formatMoney(
    sum(charges.flatMap(({ rights, amount }) => (rights.side === side ? amount : []))),
  );
}

export function totalOfClaims(claimed: readonly OtherClaims[]): OtherClaims {
  return {
    capped: formatMoney(sum(claimed.map(({ capped }) => capped))),
    notCapped: formatMoney(sum(claimed.map(({ notCapped }) => notCapped))),
  };
}

/** A day on which rights were held says nothing of their use until its last gate has closed. */
function openDayHolds(
  month: Interval,
  rights: readonly LedgerRights[],
  days: LedgerDay[],
): string[] {
  const complete = new Set(days.flatMap(({ day, complete }) => (complete ? day : [])));
  const held = rights.flatMap(({ blocks }) => blocks).filter(({ volumeMw }) => volumeMw > 0);
  const open = cetDaysOf(month).filter((day) => {
    if (complete.has(day)) return false;
    const interval = intervalOfCetDay(day);
    return held.some((block) => overlapOf(block, interval));
  });
  if (open.length === 0) return [];
  const which = open.length === 1 ? open[0] : `${open.length} days, from ${open[0]},`;
  return [`The nominations of ${which} are not yet final.`];
}

export async function loadLinkMonth(
  manager: EntityManager,
  link: string,
  month: Month,
  now: Instant,
): Promise<LinkMonth> {
  const interval = intervalOfCetMonth(month);
  const terms = await loadBillingTerms(manager, link, month);
  const rights = await rightsIn(manager, link, interval);
  const days = await daysIn(manager, link, interval);
  const couplingIncome = await couplingIncomeOf(manager, link, month);
  const prices = await ClaimPrices.load(manager, terms);

  // The same process takes bids, which must not wait for a month.
  const [charges, claims]: [Charge[], PricedClaim[]] = [[], []];
  for (const each of rights) {
    await letOthersRun();
    const due = monthlyChargesOf(each).filter((charge) => charge.month === month);
    charges.push(...due.map((charge) => ({ ...charge, rights: each })));
  }
  for (const day of days) {
    await letOthersRun();
    const inOrder = day.claims.toSorted((a, b) => msOf(a.start) - msOf(b.start));
    for (const claim of inOrder) claims.push(prices.price(claim));
  }

  const heading = {
    kind: 'rights-month',
    ...(terms.losses ?? UNUSED_LOSSES),
    congestionIncome: formatMoney(sum([totalOfCharges(charges, 'bought'), couplingIncome ?? '0'])),
    returnPayments: totalOfCharges(charges, 'resold'),
  } as const;
  const claimed = new Map<string, OtherClaims>();
  const priced = claims.filter(isPriced).map(({ claim }) => claim);
  for (const [holder, own] of groupBy(priced, ({ participant }) => participant)) {
    await letOthersRun();
    claimed.set(holder, valueRightsMonth({ ...heading, claims: own }).working);
  }
  const otherClaims = totalOfClaims([...claimed.values()]);
  const { cap, working } = valueRightsMonth({ ...heading, claims: [], otherClaims });

  const isAllPriced = priced.length === claims.length;
  const usesLoss = claims.some(({ claim }) => claimPriceKindOf(claim) === 'spread');
  // More income could only raise the cap, so it is needed only where the cap is reached without it.
  const needsIncome =
    isAllPriced && working.isCapReached && claims.some(({ claim }) => claim.basis === 'spread');
  const holds = [
    ...unendedHolds(month, now, cetMonthOf),
    ...openDayHolds(interval, rights, days),
    ...(usesLoss && !terms.isLossConfirmed ? [lossHoldOf(link)] : []),
    ...(needsIncome && couplingIncome === null ? [NO_COUPLING_INCOME] : []),
  ];
  return {
    ...{ terms, holds, charges, couplingIncome, claims, heading, claimed },
    eurPerGbp: prices.market.rate?.value.eurPerGbp,
    cap: isAllPriced ? { cap, ...working } : undefined,
  };
}

export function holdersOf({ charges, claims }: LinkMonth): string[] {
  const all = [...charges.map(({ rights }) => rights), ...claims.map(({ claim }) => claim)];
  return [...new Set(all.map(({ participant }) => participant))].sort();
}
