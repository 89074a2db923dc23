import type { CapacityOffer, CapacityUnitResult, Corridor, PricedBlock, RightsCut } from '#domain';
import { atMost, inWords, money, ukPeriod, ukTime } from './phrases';
import type { Wording, Wordings } from './wording';

const DIRECTIONS = { 'to-gb': 'to GB', 'from-gb': 'from GB' };

function corridorOf({ interconnector, direction }: Corridor): string {
  return `${interconnector} ${DIRECTIONS[direction]}`;
}

function aboutOffer(offer: CapacityOffer, news: string, lines: string[]): Wording {
  const subject = `Capacity auction ${offer.auction} ${news}`;
  const product = `Product: ${offer.product}, ${corridorOf(offer)}`;
  return { subject, lines: [`${subject}.`, '', product, `Period: ${ukPeriod(offer)}`, ...lines] };
}

function blockLines(blocks: PricedBlock[]): string[] {
  const line = (block: PricedBlock): string =>
    `${ukPeriod(block)}: ${block.volumeMw} MW at ${money(block.price, 'EUR')}/MW/h`;
  return ['', ...atMost(blocks.map(line))];
}

function unitLine(unit: CapacityUnitResult): string {
  if (unit.price === null) return `${ukPeriod(unit)}: nothing was offered`;
  const sold = `${unit.allocatedMw} of ${unit.offeredMw} MW at ${money(unit.price, 'EUR')}/MW/h`;
  return `${ukPeriod(unit)}: ${sold}`;
}

function cutLine(cut: RightsCut): string {
  const { openCutMw: open, lapsedCutMw: lapsed, nominatedCutMw: nominated } = cut;
  const lost = `${nominated} MW nominated, ${open} MW not yet nominated, ${lapsed} MW lapsed`;
  return `${ukPeriod(cut)}, ${DIRECTIONS[cut.direction]}: ${lost} (${cut.reason.replace(/-/g, ' ')})`;
}

export const CAPACITY_WORDINGS: Wordings = {
  'capacity-auction.announced': (data) =>
    aboutOffer(data, 'is announced', [
      ...(data.returnsDeadline ? [`Returns close: ${ukTime(data.returnsDeadline)}`] : []),
      `Bidding opens: ${ukTime(data.opensAt)}`,
      `Bidding closes: ${ukTime(data.bidDeadline)}`,
    ]),
  'capacity-auction.opened': (data) =>
    aboutOffer(data, 'is open', [
      `Bidding closes: ${ukTime(data.bidDeadline)}`,
      '',
      ...atMost(data.units.map((unit) => `${ukPeriod(unit)}: ${unit.offeredMw} MW offered`)),
    ]),
  'capacity-auction.provisional': (data) =>
    aboutOffer(data, 'has a provisional result', [
      `It can be contested until ${ukTime(data.contestationEnds)}.`,
      ...(data.reason ? [`It corrects an earlier one: ${inWords(data.reason)}`] : []),
    ]),
  'capacity-auction.final': (data) =>
    aboutOffer(data, 'is final', ['', ...atMost(data.units.map(unitLine))]),
  'capacity-auction.cancelled': (data) =>
    aboutOffer(data, 'is cancelled', [`Reason: ${inWords(data.reason)}`]),
  'capacity.awarded': (data) =>
    aboutOffer(data, `has awarded rights to ${data.participant}`, blockLines(data.blocks)),
  'rights.resold': (data) =>
    aboutOffer(data, `has resold rights of ${data.participant}`, blockLines(data.blocks)),
  'rights.transfer-proposed': (data) => ({
    subject: `Transfer ${data.transfer} awaits confirmation by ${data.receiver}`,
    lines: [
      `${data.sender} proposes to transfer ${data.volumeMw} MW on ${corridorOf(data)} to ${data.receiver}.`,
      '',
      `Period: ${ukPeriod(data)}`,
      `Confirm by: ${ukTime(data.confirmBy)}`,
    ],
  }),
  'rights.document-issued': ({ interconnector, participant, day, gate, version, closesAt }) => ({
    subject: `Rights document for ${interconnector}, ${day}, gate ${gate}`,
    lines: [
      `Version ${version} states what ${participant} may nominate on ${interconnector} for the CET day ${day}.`,
      `The gate ${gate} closes at ${ukTime(closesAt)}.`,
    ],
  }),
  'rights.curtailed': ({ interconnector, participant, cuts }) => ({
    subject: `Rights of ${participant} on ${interconnector} are curtailed`,
    lines: [
      `${participant} loses these rights on ${interconnector}.`,
      '',
      ...atMost(cuts.map(cutLine)),
    ],
  }),
};
