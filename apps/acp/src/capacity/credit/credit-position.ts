import { IsNull, Not, type EntityManager } from 'typeorm';
import { cetMonthOf, Decimal, formatMoney, groupBy, isBefore, sum } from '#domain';
import type { CapacityAward, Instant } from '#domain';
import { insertRows } from '#platform';
import { monthlyChargesOf } from '#valuation';
import { CapacityAuctionRecord } from '../auctions/capacity-auction.entity';
import type { CapacityBid } from '../bidding/bid.dto';
import type { Collateral, CreditObligation, CreditPosition, OpenExposure } from './credit.dto';
import { CollateralRecord, InstalmentRecord, InvoiceBalanceRecord } from './credit.entity';
import { exposureOf, isPaidInInstalments } from './exposure';

export function standingOf(entry: CollateralRecord, now: Instant): Collateral['status'] {
  if (entry.released) return 'released';
  return entry.expiresAt === null || isBefore(now, entry.expiresAt) ? 'held' : 'expired';
}

/** A note in the participant's favour lowers what it owes for that link and month, and no more. */
async function unpaidInvoicesOf(
  manager: EntityManager,
  participant: string,
): Promise<CreditObligation[]> {
  const invoices = await manager.find(InvoiceBalanceRecord, {
    where: { participant, month: Not(IsNull()), outstanding: Not('0') },
    order: { month: 'ASC', invoice: 'ASC' },
  });
  const accounts = groupBy(invoices, ({ interconnector, month }) => `${interconnector} ${month}`);
  return [...accounts.values()].flatMap((account): CreditObligation[] => {
    const [{ interconnector, month }] = account;
    const owed = sum(
      account.map(({ total, outstanding }) =>
        total.startsWith('-') ? outstanding : `-${outstanding}`,
      ),
    );
    if (interconnector === null || month === null || owed.lte(0)) return [];
    const reference = account.map(({ invoice }) => invoice).join(', ');
    return [{ type: 'invoice', reference, interconnector, month, amount: formatMoney(owed) }];
  });
}

export async function creditPositionOf(
  manager: EntityManager,
  participant: string,
  now: Instant,
): Promise<CreditPosition> {
  const entries = await manager.findBy(CollateralRecord, { participant });
  const held = entries.filter((entry) => standingOf(entry, now) === 'held');
  const instalments = await manager.find(InstalmentRecord, {
    where: { participant, invoiced: false },
    order: { month: 'ASC', auction: 'ASC' },
  });
  // A long product is bid for on one instalment, so the next one and any that have begun count.
  const thisMonth = cetMonthOf(now);
  const counted = [...groupBy(instalments, ({ auction }) => auction).values()].flatMap((award) =>
    award.filter(({ deferred, month }, index) => !deferred || index === 0 || month <= thisMonth),
  );
  const obligations = [
    ...counted.map(({ auction: reference, interconnector, month, amount }) => {
      return { type: 'award' as const, reference, interconnector, month, amount };
    }),
    ...(await unpaidInvoicesOf(manager, participant)),
  ];
  const totalOf = (rows: readonly { amount: string }[]): Decimal => sum(rows.map((r) => r.amount));
  const expiries = held.flatMap(({ expiresAt }) => expiresAt ?? []);
  return {
    participant,
    collateral: formatMoney(totalOf(held)),
    outstanding: formatMoney(totalOf(obligations)),
    creditLimit: formatMoney(totalOf(held).minus(totalOf(obligations))),
    laterInstalments: formatMoney(totalOf(instalments).minus(totalOf(counted))),
    nextExpiry: expiries.sort((a, b) => (isBefore(a, b) ? -1 : 1))[0] ?? null,
    obligations,
  };
}

export async function creditLimitOf(
  manager: EntityManager,
  participant: string,
  now: Instant,
): Promise<Decimal> {
  return new Decimal((await creditPositionOf(manager, participant, now)).creditLimit);
}

/** What a participant's sets could owe in the auctions that have no result yet. */
export async function openExposuresOf(
  manager: EntityManager,
  participant: string,
  except = '',
): Promise<OpenExposure[]> {
  const auctions = await manager.find(CapacityAuctionRecord, {
    where: { id: Not(except), state: 'live', offerFixed: true, contestationEnds: IsNull() },
    order: { bidDeadline: 'ASC', position: 'ASC' },
  });
  if (auctions.length === 0) return [];
  const sets = await manager.query<{ auction: string; bids: CapacityBid[] }[]>(
    `SELECT DISTINCT ON (auction) auction, bids FROM acp.submissions
     WHERE auction = ANY($1) AND participant = $2 ORDER BY auction, version DESC`,
    [auctions.map(({ id }) => id), participant],
  );
  return auctions.flatMap((auction) => {
    const bids = sets.find((set) => set.auction === auction.id)?.bids ?? [];
    const exposure = formatMoney(exposureOf(bids, auction));
    return bids.length > 0 ? [{ auction: auction.id, exposure }] : [];
  });
}

/** From its provisional result on, an award counts against its winner's limit. */
export async function commitCredit(
  manager: EntityManager,
  awards: readonly CapacityAward[],
): Promise<void> {
  const rows = awards.flatMap((award) => {
    const { auction, participant, interconnector } = award;
    const deferred = isPaidInInstalments(award);
    return [...groupBy(monthlyChargesOf(award), ({ month }) => month)].map(([month, charges]) => {
      const amount = formatMoney(sum(charges.map((charge) => charge.amount)));
      return { auction, participant, month, interconnector, amount, deferred, invoiced: false };
    });
  });
  const owed = rows.filter(({ amount }) => amount !== '0.00');
  await insertRows(manager, InstalmentRecord, owed);
}

export async function releaseCredit(manager: EntityManager, auction: string): Promise<void> {
  await manager.delete(InstalmentRecord, { auction });
}
