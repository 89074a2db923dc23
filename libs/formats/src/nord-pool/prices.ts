import { z } from 'zod';
import type { ExchangePrice } from '#domain';
import { checkedInterval, envelopeOf, hasField, readRecords } from '../documents/records';
import { currency, instant, list, name, price } from '../documents/values';
import { naming } from '../market/naming';
import type { MarketFile } from '../market/market-file';
import { publishedFile } from '../market/published-file';
import { zoneNamed } from '../market/zones';
import type { ReadOptions } from '../read-options';
import { refusedFile } from '../table/unreadable-file';

const REPLY = z.object({
  market: name,
  currency,
  multiAreaEntries: list,
  areaStates: list.pipe(z.array(z.object({ state: name, areas: z.array(name) }))),
});
type Reply = z.infer<typeof REPLY>;

const ENTRY = z.object({
  deliveryStart: instant,
  deliveryEnd: instant,
  entryPerArea: z.record(z.string(), z.unknown()),
});

export function readNordPoolJson(json: unknown, options: ReadOptions): MarketFile | undefined {
  if (!hasField(json, 'multiAreaEntries')) return undefined;
  const reply = envelopeOf(REPLY, json, "Nord Pool's prices");
  const warnings = reply.areaStates
    .filter(({ state }) => state !== 'Final')
    .map(({ state, areas }) => `The prices of ${areas.join(', ')} are not final, but ${state}`);
  const prices = pricesOf(reply, warnings);
  if (prices.some(({ zone }) => zone === 'GB')) {
    warnings.push("The file has no volumes, which are needed to weight GB's exchanges");
  }

  const number = /^SIDC_IntradayAuction(\d)$/.exec(reply.market)?.[1];
  if (number) {
    const rows = prices.map((row) => ({ ...row, auction: `IDA${number}` }));
    return publishedFile('intraday-prices', { rows, warnings }, options);
  }
  if (reply.market !== 'DayAhead' && reply.market !== 'N2EX_DayAhead') {
    const message = `is of Nord Pool's market ${reply.market}, not of DayAhead, N2EX_DayAhead or an intraday auction`;
    throw refusedFile('unrecognised-file', message);
  }
  const rows =
    reply.market === 'DayAhead' ? prices : prices.map((row) => ({ ...row, exchange: 'N2EX' }));
  return publishedFile('day-ahead-prices', { rows, warnings }, options);
}

function pricesOf(reply: Reply, warnings: string[]): ExchangePrice[] {
  const [unknown, empty]: [string[], string[]] = [[], []];
  const source = { label: 'entry', namedBy: ['deliveryStart'], schema: ENTRY, warnings };
  const rows = readRecords(reply.multiAreaEntries, source, (entry) => {
    const interval = checkedInterval(entry.deliveryStart, entry.deliveryEnd);
    const areas = Object.entries(entry.entryPerArea);
    if (areas.length === 0) empty.push(interval.start);
    return areas.flatMap(([area, written]) => {
      const [zone, amount] = [zoneNamed(area), price.safeParse(written).data];
      if (!zone) unknown.push(area);
      else if (!amount) empty.push(`${zone} at ${interval.start}`);
      return zone && amount ? [{ zone, ...interval, price: amount, currency: reply.currency }] : [];
    });
  });
  warnings.push(...naming('Left out, as not a known bidding zone', unknown));
  warnings.push(...naming('Left out, as there is no price', empty));
  return rows;
}
