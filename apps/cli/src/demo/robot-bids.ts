import { Decimal, formatMoney, sha256, signOf } from '#domain';
import type { AnnouncedLot, Bid, DecimalText } from '#domain';

export interface MarketSettings {
  priceCap: DecimalText;
  priceFloor: DecimalText;
  maxVolumeMw: number | null;
  maxBidsPerLot: number;
}

/** Each step of a robot's ladder: its share of the lot, and its least distance from the default price. */
const LADDER = [
  { percent: 25, marginPence: 1500 },
  { percent: 30, marginPence: 3500 },
];
const SPREAD_PENCE = 2500;

/** A number below `bound` that looks random, but is the same for the same text. */
function pick(text: string, bound: number): number {
  return Number.parseInt(sha256(text).slice(0, 8), 16) % bound;
}

function ladderFor(robot: string, lot: AnnouncedLot, settings: MarketSettings): Bid[] {
  const { direction, start, end } = lot;
  const highest = new Decimal(settings.priceCap).minus('0.01');
  const lowest = new Decimal(settings.priceFloor).plus('0.01');
  return LADDER.map(({ percent, marginPence }, step) => {
    const draw = `${robot}:${lot.id}:${step}`;
    const margin = new Decimal(signOf(direction) * (marginPence + pick(draw, SPREAD_PENCE)));
    const first = pick(`${draw}:link`, lot.interconnectors.length);
    return {
      type: direction === 'buy' ? 'offer' : 'bid',
      volumeMw: Math.min(
        Math.ceil((lot.volumeMw * percent) / 100),
        settings.maxVolumeMw ?? Infinity,
      ),
      interconnectors: [
        ...lot.interconnectors.slice(first),
        ...lot.interconnectors.slice(0, first),
      ],
      start,
      end,
      price: formatMoney(margin.div(100).plus(lot.defaultPrice).clamp(lowest, highest)),
    };
  });
}

/** Invented bids for every lot that a robot can serve, within the market's settings. */
export function robotBids(
  robot: { code: string; interconnectors: string[] },
  lots: readonly AnnouncedLot[],
  settings: MarketSettings,
): Bid[] {
  const bids: Bid[] = [];
  for (const lot of lots) {
    const interconnectors = lot.interconnectors.filter((link) =>
      robot.interconnectors.includes(link),
    );
    if (lot.volumeMw === 0 || interconnectors.length === 0) continue;
    // Bids for the same time may count against each other's lots.
    const rivals = bids.filter(({ start, end }) => start === lot.start && end === lot.end);
    const ladder = ladderFor(robot.code, { ...lot, interconnectors }, settings);
    bids.push(...ladder.slice(0, settings.maxBidsPerLot - rivals.length));
  }
  return bids;
}
