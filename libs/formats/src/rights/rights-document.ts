import { groupBy, instantOf, MINUTE_MS, msOf } from '#domain';
import type { FlowDirection, Instant, Interval, PricedBlock, Timeframe } from '#domain';
import { idOf } from '../capacity/allocation-document';
import { areaOf, coded, CONTRACT_TYPES, domainsOf } from '../capacity/market-document';
import { minuteInterval, partiesOf, secondsOf } from '../capacity/market-document';
import { writeMarketDocument, type Elements } from '../capacity/market-document';

/** Blocks of one direction and auction do not overlap. */
export interface RightsAtGate extends Interval {
  interconnector: string;
  farZone: string;
  participant: string;
  day: string;
  gate: string;
  timeframe: Timeframe;
  version: number;
  issuedAt: Instant;
  timeUnitMinutes: number;
  rights: readonly (PricedBlock & { direction: FlowDirection; auction: string })[];
}

const [RIGHTS_DOCUMENT, AUTHORISED_CAPACITY, FINAL, LONG_TERM] = ['A27', 'A33', 'A02', 'A06'];
const MAX_REVISION = 999;

interface Run {
  from: number;
  to: number;
  stepMs: number;
  points: Elements[];
}

/** A point for each time unit, or for each minute of one that a curtailment has split. */
function periodsOf(blocks: readonly PricedBlock[], unitMs: number): Elements[] {
  const runs: Run[] = [];
  for (const block of blocks.toSorted((a, b) => msOf(a.start) - msOf(b.start))) {
    const end = msOf(block.end);
    for (let from = msOf(block.start); from < end;) {
      const stepMs = from % unitMs === 0 && from + unitMs <= end ? unitMs : MINUTE_MS;
      const last = runs.at(-1);
      const isNext = last?.to === from && last.stepMs === stepMs;
      const run: Run = isNext ? last : { from, to: from, stepMs, points: [] };
      if (!isNext) runs.push(run);
      const position = run.points.length + 1;
      run.points.push({ position, quantity: block.volumeMw, 'price.amount': block.price });
      from += stepMs;
      run.to = from;
    }
  }
  return runs.map(({ from, to, stepMs, points }) => ({
    timeInterval: minuteInterval({ start: instantOf(from), end: instantOf(to) }),
    resolution: `PT${stepMs / MINUTE_MS}M`,
    Point: points,
  }));
}

/** IEC 62325-451-3, version 7.1: a series for each direction and auction. */
export function writeRightsDocument(document: RightsAtGate): Buffer {
  const { interconnector, farZone, participant, day, gate, timeframe } = document;
  const byAuction = groupBy(document.rights, ({ direction, auction }) => `${direction} ${auction}`);
  const series = [...byAuction.values()].map((blocks, index) => {
    const [{ direction, auction }] = blocks;
    return {
      mRID: index + 1,
      businessType: AUTHORISED_CAPACITY,
      ...domainsOf(farZone, direction),
      'holder_Rights_MarketParticipant.mRID': coded(participant),
      'marketAgreement.mRID': idOf(`${auction}-${participant}`),
      'marketAgreement.type': timeframe === 'long-term' ? LONG_TERM : CONTRACT_TYPES[timeframe],
      'quantity_Measurement_Unit.name': 'MAW',
      'auction.mRID': auction,
      'currency_Unit.name': 'EUR',
      'price_Measurement_Unit.name': 'MWH',
      curveType: 'A01',
      Period: periodsOf(blocks, document.timeUnitMinutes * MINUTE_MS),
    };
  });
  return writeMarketDocument('Rights_MarketDocument', '451-3:rightsdocument:7:1', {
    mRID: idOf([interconnector, day, gate, participant].join('-')),
    revisionNumber: Math.min(document.version, MAX_REVISION),
    type: RIGHTS_DOCUMENT,
    ...partiesOf(participant),
    createdDateTime: secondsOf(document.issuedAt),
    'period.timeInterval': minuteInterval(document),
    'domain.mRID': areaOf('GB'),
    docStatus: { value: FINAL },
    TimeSeries: series,
  });
}
