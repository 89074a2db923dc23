import { groupBy, Decimal, oppositeOf, sum, type AtGate, type Timeframe } from '#domain';
import type { Gate } from '../../agreements/agreement.dto';
import { meanMwOf } from '../../market-data/lookup';
import { piecesOf, seriesOf, type Piece, type Version } from '../../market-data/timeline';
import { offeredAt, resultAt } from './auction-results';
import { nameOf, type Inquiry } from './inquiry';

type Rights = AtGate<Timeframe | 'total'>;

/** Unknown if any part is. Every part has been looked for, so every gap has been named. */
function totalOf(parts: readonly (Decimal | undefined)[]): Decimal | undefined {
  const known = parts.filter((part) => part !== undefined);
  return known.length === parts.length ? sum(known) : undefined;
}

/** For a source in which no row is known to mean 0 MW. */
function meanOrNone<Row>(pieces: readonly Piece<Row>[], mwOf: (row: Row) => number): Decimal {
  return meanMwOf(
    pieces.map(({ minutes, version }) => ({ minutes, value: version ? mwOf(version.value) : 0 })),
  );
}

function sumOver<Row>(
  { slot }: Inquiry,
  rows: readonly Version<Row>[],
  mwOf: (row: Row) => number,
): Decimal {
  const allSeries = [...groupBy(rows, seriesOf).values()];
  return sum(allSeries.map((series) => meanOrNone(piecesOf(series, slot), mwOf)));
}

/** A sum cannot show that an auction is absent from it, so it always needs the mark. */
function longTermRightsSold(inquiry: Inquiry): Decimal | undefined {
  const results = inquiry.standing('capacity-results', ({ stage }) => stage === 'long-term');
  for (const result of results) inquiry.cite('long-term-results', result);
  if (!inquiry.isComplete('long-term-results', 'a mark that the source is complete')) {
    return undefined;
  }
  return sumOver(inquiry, results, ({ allocatedMw }) => allocatedMw);
}

/** Whether a total and its stages leave some MW that a missing row might be. */
function isUnexplained(inquiry: Inquiry, { stage }: Rights): boolean {
  const mwOf = (isTotal: boolean): Decimal => {
    const rows = inquiry.standing('nominations', (row) => (row.stage === 'total') === isTotal);
    return sumOver(inquiry, rows, ({ nominatedMw }) => nominatedMw);
  };
  return mwOf(stage !== 'total').gt(mwOf(stage === 'total'));
}

function nominated(inquiry: Inquiry, rights: Rights): Decimal | undefined {
  const pieces = inquiry.pieces('nominations', (row) => inquiry.isAt(row, rights));
  if (pieces.some(({ version }) => !version)) {
    const whose = [rights.stage, rights.gate && `gate ${rights.gate}`].filter(Boolean).join(' ');
    const wanted = `the ${whose} row ${inquiry.slot.direction}`;
    if (isUnexplained(inquiry, rights)) {
      inquiry.lack('nominations', `${wanted}, as the total and its stages do not agree without it`);
      return undefined;
    }
    const unstated = `${wanted}, or a mark that the source is complete`;
    if (!inquiry.isComplete('nominations', unstated)) return undefined;
  }
  return meanOrNone(pieces, ({ nominatedMw }) => nominatedMw);
}

function netNominated(inquiry: Inquiry, rights: Rights): Decimal | undefined {
  const against = inquiry.towards(oppositeOf(inquiry.slot.direction));
  return totalOf([nominated(inquiry, rights), nominated(against, rights)?.neg()]);
}

/** Net nominations, and rights whose own gate is still open. */
function beforeIntradayGate(inquiry: Inquiry, gate: Gate): Decimal | undefined {
  const { gates } = inquiry.slot;
  const byTotal = inquiry.data.terms.sources.allocated === 'total-nominations';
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
  const given = inquiry.supplied('allocated-capacity', (row) => inquiry.isAt(row, gate));
  if (given) {
    return meanMwOf(given.map(({ minutes, value }) => ({ minutes, value: value.allocatedMw })));
  }
  if (inquiry.data.terms.sources.allocated === 'offered') return fromOffered(inquiry, gate, reach);
  return gate.stage === 'day-ahead'
    ? longTermRightsSold(inquiry)
    : beforeIntradayGate(inquiry, gate);
}
