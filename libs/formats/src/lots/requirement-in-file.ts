import type { Fault, Instant } from '#domain';
import type { Place } from '../table/place';
import { markedUkTime } from '../writing/typed-table';
import type { PlacedLot, UnopenedLot } from './lot-row';

interface Terms {
  bidDeadline?: Instant;
  windowMinutes?: number;
  shortWindowReason?: string;
  fallbackReason?: string;
  gateClosure?: Instant;
}

type LotFileOptions = Terms & { auction?: string; test?: 'true' | 'false' };
type NewLot = Omit<UnopenedLot, 'auction' | 'number' | 'bidDeadline'>;

export interface RequirementInFile {
  requirement: Terms & { test: boolean; lots: NewLot[] };
  places: Place[];
  faults: Fault[];
  warnings: string[];
}

const MAX_AUCTIONS_NAMED = 5;

function auctionFaults(all: readonly PlacedLot[], wanted?: string): Fault[] {
  const names = [...new Set(all.map(({ lot }) => lot.auction ?? 'none'))];
  if (wanted === undefined ? names.length === 1 : names.includes(wanted)) return [];
  const more = names.length > MAX_AUCTIONS_NAMED ? ', and more' : '';
  const message = `must name one of the file's auctions: ${names.slice(0, MAX_AUCTIONS_NAMED).join(', ')}${more}`;
  const code = wanted === undefined ? 'missing-option' : 'option-contradicts-file';
  return [{ path: 'auction', code, message }];
}

/** An auction has one deadline, so a row may leave it out but not give another. */
function deadlineFaults(
  lots: readonly PlacedLot[],
  deadline: Instant,
  options: LotFileOptions,
): Fault[] {
  const differs = (other?: Instant): boolean => other !== undefined && other !== deadline;
  const written = markedUkTime(deadline);
  const contradiction = (path: string): Fault => ({
    path,
    code: 'option-contradicts-file',
    message: `must be left out, as the file gives the Bid Deadline ${written}`,
  });
  return [
    ...lots
      .filter(({ lot }) => differs(lot.bidDeadline))
      .map(({ place }) => ({
        path: place.cells.bidDeadline ?? place.row,
        code: 'conflicting-rows',
        message: `must be ${written} like the first, as an auction has one Bid Deadline`,
      })),
    ...(differs(options.bidDeadline) ? [contradiction('bidDeadline')] : []),
    ...(options.windowMinutes === undefined ? [] : [contradiction('windowMinutes')]),
  ];
}

function newLotOf({ lot }: PlacedLot): NewLot {
  const { direction, volumeMw, interconnectors, start, end } = lot;
  const { defaultPrice, priority, reservePrice } = lot;
  return { direction, volumeMw, interconnectors, start, end, defaultPrice, priority, reservePrice };
}

/** Lots open in the order of their numbers, which is also the order that they clear in. */
export function requirementIn(
  all: readonly PlacedLot[],
  options: LotFileOptions,
): RequirementInFile {
  const { auction, bidDeadline, windowMinutes, shortWindowReason, gateClosure } = options;
  const unclear = auctionFaults(all, auction);
  const name = unclear.length > 0 ? all[0]?.lot.auction : auction;
  const lots = all
    .filter(({ lot }) => name === undefined || lot.auction === name)
    .sort((a, b) => a.lot.number - b.lot.number);
  const dated = lots.find(({ lot }) => lot.bidDeadline !== undefined)?.lot.bidDeadline;
  return {
    requirement: {
      ...(dated ? { bidDeadline: dated } : { bidDeadline, windowMinutes }),
      shortWindowReason,
      fallbackReason: options.fallbackReason,
      gateClosure,
      test: options.test === 'true',
      lots: lots.map(newLotOf),
    },
    places: lots.map(({ place }) => place),
    faults: [...unclear, ...(dated ? deadlineFaults(lots, dated, options) : [])],
    warnings: lots.flatMap(({ lot }, index) =>
      lot.number === index + 1 ? [] : [`The file's lot ${lot.number} becomes lot ${index + 1}`],
    ),
  };
}
