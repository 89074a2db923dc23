import { isBefore, minutesBetween, msOf, sha256 } from '#domain';
import type { CapacityOffer, CapacityUnitResult, Instant, Interval } from '#domain';
import { areaOf, coded, CONTRACT_TYPES, domainsOf, MARKET_ROLES } from './market-document';
import { minuteInterval, partiesOf, secondsOf, writeMarketDocument } from './market-document';
import type { Elements } from './market-document';

type Volume = Interval & { volumeMw: number };

/** One participant's result in one auction. */
export interface AllocationResult {
  offer: CapacityOffer;
  farZone: string;
  participant: string;
  clearing: number;
  isFinal: boolean;
  createdAt: Instant;
  timeUnitMinutes: number;
  units: readonly CapacityUnitResult[];
  won: readonly Volume[];
  asked: readonly Volume[];
  /** The bid document that its set came in, if any. */
  bidDocument: { id: string; revision: number } | null;
}

const MAX_ID_LENGTH = 60;

export function idOf(name: string): string {
  return name.length <= MAX_ID_LENGTH ? name : sha256(name).slice(0, MAX_ID_LENGTH);
}

function holds({ start, end }: Interval, at: Instant): boolean {
  return !isBefore(at, start) && isBefore(at, end);
}

/** A point for each time unit of a day, and for each change of volume in a long-term product. */
function pointsOf({ offer, units, won, asked, timeUnitMinutes }: AllocationResult): Elements[] {
  const edges = new Set([...units, ...won].flatMap(({ start, end }) => [start, end]));
  const mwAt = (volumes: readonly Volume[], at: Instant): number =>
    volumes.reduce((total, each) => total + (holds(each, at) ? each.volumeMw : 0), 0);
  return [...edges]
    .filter((at) => holds(offer, at))
    .sort((a, b) => msOf(a) - msOf(b))
    .map((at) => ({
      position: minutesBetween(offer.start, at) / timeUnitMinutes + 1,
      quantity: mwAt(won, at),
      'amount_Price.amount': units.find((unit) => holds(unit, at))?.price ?? undefined,
      secondaryQuantity: mwAt(asked, at),
    }));
}

/** IEC 62325-451-3, version 7.2. Its revision rises with each correction, and on becoming final. */
export function writeAllocationDocument(result: AllocationResult): Buffer {
  const { offer, farZone, participant, clearing, isFinal, bidDocument } = result;
  const id = idOf(`${offer.auction}-${participant}`);
  const namespace = '451-3:allocationresultdocument:7:2';
  return writeMarketDocument('AllocationResult_MarketDocument', namespace, {
    mRID: id,
    revisionNumber: 2 * clearing - (isFinal ? 0 : 1),
    type: 'A25',
    ...partiesOf(participant),
    createdDateTime: secondsOf(result.createdAt),
    'period.timeInterval': minuteInterval(offer),
    'domain.mRID': areaOf('GB'),
    'subjectParty_MarketParticipant.mRID': coded(participant),
    'subjectParty_MarketParticipant.marketRole.type': MARKET_ROLES.trader,
    TimeSeries: {
      mRID: 1,
      'bid_Original_MarketDocument.mRID': bidDocument?.id,
      'bid_Original_MarketDocument.revisionNumber': bidDocument?.revision,
      'auction.mRID': offer.auction,
      businessType: 'A34',
      ...domainsOf(farZone, offer.direction),
      'marketAgreement.mRID': id,
      'marketAgreement.type': CONTRACT_TYPES[offer.product],
      'quantity_Measurement_Unit.name': 'MAW',
      'currency_Unit.name': 'EUR',
      'price_Measurement_Unit.name': 'MWH',
      curveType: 'A03',
      Period: {
        timeInterval: minuteInterval(offer),
        resolution: `PT${result.timeUnitMinutes}M`,
        Point: pointsOf(result),
      },
    },
    Reason: { code: 'A74', text: isFinal ? 'Final result' : 'Provisional result' },
  });
}
