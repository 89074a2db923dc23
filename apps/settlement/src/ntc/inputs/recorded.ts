import type { EntityManager } from 'typeorm';
import { cetMonthOf, intervalOfCetDay, intervalOfMonth, msOf, overlapOf } from '#domain';
import type { Instant, Interval } from '#domain';
import type { TermsInForce } from '../../agreements/terms-in-force';
import { curtailmentPaymentsOf } from '../../capacity/curtailment-payments';
import { auctionsIn, daysIn, rightsIn } from '../../capacity/ledger-queries';
import type { LedgerDay } from '../../capacity/ledger.entities';
import { longTermValues, recordedValues, shortTermValues } from '../../capacity/recorded-values';
import type { RecordedValue } from '../../capacity/recorded-values';
import type { SparseSource } from '../../declarations/declaration.dto';
import type { FlowUnit } from '../../market-data/lookup';
import type { Version } from '../../market-data/timeline';

/** What the platform itself knows of a link whose capacity it sells. None of it needs importing. */
export interface Recorded {
  versions: RecordedValue[];
  /** Those whose last gate has closed. */
  completeDays: Version<unknown>[];
  /** The sources in which no record on such a day means that there was nothing. */
  sources: SparseSource[];
  unpaidCurtailments: FlowUnit[];
}

const nameOf = ({ day }: LedgerDay): string => `rights of ${day}`;

function valuesOfDay(day: LedgerDay, { sources }: TermsInForce): RecordedValue[] {
  const nominations = recordedValues(nameOf(day), 'nominations', day.nominations);
  if (sources.capability === 'supplied') {
    return [...nominations, ...recordedValues(nameOf(day), 'capability', day.capability)];
  }
  // As outages in a series of their own, so that a deeper one that was imported still counts.
  const outages = day.capability.map(({ capabilityMw, ...flow }) => ({
    ...flow,
    availableMw: capabilityMw,
  }));
  const apart = recordedValues(nameOf(day), 'outages', outages).map((value) => ({
    ...value,
    series: `recorded ${value.series}`,
  }));
  return [...nominations, ...apart];
}

function versionOfDay(day: LedgerDay): Version<unknown> {
  const { start, end } = intervalOfCetDay(day.day);
  return {
    ...{ value: day.day, subject: day.interconnector, series: '', revision: null, rank: 0 },
    ...{ startMs: msOf(start), endMs: msOf(end), position: 0, import: 0, recorded: nameOf(day) },
  };
}

/** `around` is the month with the days on either side that method 4b may look at. */
export async function loadRecorded(
  manager: EntityManager,
  terms: TermsInForce,
  around: Interval,
  now: Instant,
): Promise<Recorded> {
  const { interconnector: link } = terms;
  const month = intervalOfMonth(terms.month);
  const auctions = await auctionsIn(manager, link, around);
  const days = await daysIn(manager, link, around);
  const rights = await rightsIn(manager, link, month);

  const curtailed = days
    .flatMap(({ claims }) => claims)
    .filter((claim) => claim.reason === 'security' && overlapOf(claim, month));
  const payments = [];
  for (const cetMonth of new Set(curtailed.map(({ start }) => cetMonthOf(start)))) {
    payments.push(await curtailmentPaymentsOf(manager, link, cetMonth, now));
  }
  // A link may sell its intraday capacity elsewhere, and then silence here proves nothing.
  const sellsIntraday = auctions.some(({ product }) => product === 'intraday');
  return {
    versions: [
      ...auctions.flatMap(shortTermValues),
      ...auctions.flatMap((held) => (overlapOf(held, month) ? longTermValues(held, rights) : [])),
      ...days.flatMap((day) => valuesOfDay(day, terms)),
      ...payments.flatMap(({ paid }) => paid),
    ],
    completeDays: days.filter(({ complete }) => complete).map(versionOfDay),
    sources: [
      'long-term-results',
      'nominations',
      ...(sellsIntraday ? ['intraday-results' as const] : []),
    ],
    unpaidCurtailments: payments.flatMap(({ unpaid }) => unpaid),
  };
}
