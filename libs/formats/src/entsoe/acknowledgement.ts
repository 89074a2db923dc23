import { z } from 'zod';
import type { MarketKind } from '#domain';
import { envelopeOf } from '../documents/records';
import { list, maybe, name } from '../documents/values';
import type { MarketFile } from '../market/market-file';
import { noData } from '../market/published-file';
import type { ReadOptions } from '../read-options';
import { refusedFile } from '../table/unreadable-file';

const ACKNOWLEDGEMENT = z.object({
  Reason: list.pipe(z.array(z.object({ code: maybe(name), text: maybe(name) })).min(1)),
});

const KIND_BY_DATA_ITEM: readonly (readonly [RegExp, MarketKind])[] = [
  [/imbalance/i, 'imbalance-prices'],
  [/nominat/i, 'nominations'],
  [/offered/i, 'offered-capacity'],
];

/** Reason 999 stands for "no data" and for errors alike, so only the text tells them apart. */
export function readAcknowledgement(content: unknown, { auction }: ReadOptions): MarketFile {
  const { Reason } = envelopeOf(ACKNOWLEDGEMENT, content, 'an acknowledgement of ENTSO-E');
  const reply = Reason.map(({ code, text }) => text ?? `reason ${code ?? 'not given'}`).join('; ');
  if (!Reason.every(({ text }) => /^no matching data found/i.test(text ?? ''))) {
    throw refusedFile('error-reply', `is an error reply of ENTSO-E, not data: ${reply}`);
  }
  const kind = KIND_BY_DATA_ITEM.find(([item]) => item.test(reply))?.[1];
  return noData(
    kind ?? (auction ? 'intraday-prices' : 'day-ahead-prices'),
    `ENTSO-E says "${reply}"`,
  );
}
