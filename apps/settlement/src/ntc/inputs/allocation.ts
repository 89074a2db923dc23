import { groupBy, Decimal, oppositeOf, sum, type AtGate, type Timeframe } from '#domain';
import type { Gate } from '../../agreements/agreement.dto';
import { piecesOf, seriesOf } from '../../market-data/timeline';
import { offeredAt, resultAt } from './auction-results';
import { meanMwOf, nameOf, type Inquiry } from './inquiry';

type Rights = AtGate<Timeframe | 'total'>;

/** Unknown if any part is. Every part has been looked for, so every gap has been named. */
function totalOf(parts: readonly (Decimal | undefined)[]): Decimal | undefined {
  const known = parts.filter((part) => part !== undefined);
  return known.length === parts.length ? sum(known) : undefined;
}

/** A sum cannot show that an auction is absent from it, so it always needs the mark. */
function longTermRightsSold(inquiry: Inquiry): Decimal | undefined {
  const results = inquiry.standing('capacity-results', ({ stage }) => stage === 'long-term');
  for (const result of results) inquiry.cite('long-term-results', 'imports', result.import);
  if (!inquiry.isComplete('long-term-results', 'a mark that the source is complete')) {
    return undefined;
  }
  return sum(
    [...groupBy(results, seriesOf).values()].map((auction) =>
      meanMwOf(
        piecesOf(auction, inquiry.slot).map(({ minutes, version }) => ({
          minutes,
          value: version?.value.allocatedMw ?? 0,
        })),
      ),
    ),
  );
}

function nominated(inquiry: Inquiry, rights: Rights): Decimal | undefined {
  const pieces = inquiry.pieces('nominations', (row) => inquiry.isAt(row, rights));
  const whose = [rights.stage, rights.gate && `gate ${rights.gate}`].filter(Boolean).join(' ');
  const unstated = `a ${whose} row ${inquiry.slot.direction}, or a mark that the source is complete`;
  if (pieces.some(({ version }) => !version) && !inquiry.isComplete('nominations', unstated)) {
    return undefined;
  }
  return meanMwOf(
    pieces.map(({ minutes, version }) => ({ minutes, value: version?.value.nominatedMw ?? 0 })),
  );
}

function netNominated(inquiry: Inquiry, rights: Rights): Decimal | undefined {
  const against = inquiry.towards(oppositeOf(inquiry.slot.direction));
  return totalOf([nominated(inquiry, rights), nominated(against, rights)?.neg()]);
}

/** Net nominations, and rights whose own gate is still open. */
function beforeIntradayGate(inquiry: Inquiry, gate: Gate): Decimal | undefined {
  const { gates, direction } = inquiry.slot;
  const byTotal = inquiry.data.terms.sources.allocated === 'total-nominations';
  // Rows of the other sort would be passed over, and a complete source would then read as 0 MW.
  const rows = [inquiry, inquiry.towards(oppositeOf(direction))].flatMap((side) =>
    side.standing('nominations', () => true),
  );
  if (rows.length > 0 && rows.every(({ value }) => (value.stage === 'total') !== byTotal)) {
    const wanted = byTotal ? 'totals' : 'rows for each stage';
    inquiry.lack('nominations', `${wanted}, which the agreement's sources.allocated asks for`);
    return undefined;
  }

  const earlier = gates.slice(0, gates.indexOf(gate));
  const open = earlier.filter(({ rightsOpenUntil = 0 }) => rightsOpenUntil >= (gate.gate ?? 1));
  const sold = open.map((auction) => {
    const result = resultAt(inquiry, auction);
    return result && new Decimal(result.allocatedMw);
  });
  const staged: Rights[] = [
    { stage: 'long-term' },
    earlier.find(({ stage }) => stage === 'day-ahead') ?? { stage: 'day-ahead' },
    ...earlier.filter(({ stage }) => stage === 'intraday'),
  ];
  const closed: Rights[] = byTotal
    ? [{ stage: 'total' }]
    : staged.filter((rights) => !open.includes(rights as Gate));
  return totalOf([...sold, ...closed.map((rights) => netNominated(inquiry, rights))]);
}

/** How far the link reaches at a gate, before and after both operators' limits. */
export interface Reach {
  ownMw: number;
  limitedMw: number;
}

/** What is offered is what the limits leave, less what is allocated. */
function fromOffered(inquiry: Inquiry, gate: Gate, reach: Reach | undefined): Decimal | undefined {
  const offeredMw = offeredAt(inquiry, gate);
  if (offeredMw === undefined || !reach) return undefined;
  if (offeredMw > 0 || reach.limitedMw === reach.ownMw) {
    return new Decimal(reach.limitedMw).minus(offeredMw);
  }
  const why = 'as an offer of 0 MW does not show how far the limit cut into allocated capacity';
  inquiry.lack('allocated-capacity', `a row for ${nameOf(gate)}, ${why}`);
  return undefined;
}

/** NTC methodology, step A. A volume that is given is preferred to one that is derived. */
export function allocatedAt(
  inquiry: Inquiry,
  gate: Gate,
  reach: Reach | undefined,
): Decimal | undefined {
  const given = inquiry.steps('allocated-capacity', (row) => inquiry.isAt(row, gate));
  if (given) {
    return meanMwOf(given.map(({ minutes, value }) => ({ minutes, value: value.allocatedMw })));
  }
  if (inquiry.data.terms.sources.allocated === 'offered') return fromOffered(inquiry, gate, reach);
  return gate.stage === 'day-ahead'
    ? longTermRightsSold(inquiry)
    : beforeIntradayGate(inquiry, gate);
}
