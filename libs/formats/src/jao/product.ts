import { z } from 'zod';
import { MINUTE_MS, type Interval } from '#domain';
import { ImpossibleRecord } from '../documents/records';
import { maybe, name } from '../documents/values';
import { CENTRAL_EUROPE, instantsAt, intervalOf } from '../table/cells/wall-clock';

export const PRODUCT = z.object({ productIdentification: name, productHour: maybe(name) });
export type Product = z.infer<typeof PRODUCT>;

/**
 * A product is numbered by the continental clock hour at which it ends. The long day has `B03`
 * and then `B03DST`, and the short day has no `B03`.
 */
export function hourOf({ productIdentification, productHour }: Product, date: string): Interval {
  const [, number, repeated] = /^B(0[1-9]|1\d|2[0-4])(DST)?-*$/.exec(productIdentification) ?? [];
  if (number === undefined) throw new ImpossibleRecord('it is not a product of one hour');
  const hour = Number(number) - 1;
  if (!repeated && productHour !== undefined && Number.parseInt(productHour, 10) !== hour) {
    throw new ImpossibleRecord(`its number does not fit its hour, ${productHour}`);
  }
  const starts = instantsAt(CENTRAL_EUROPE, Date.parse(date) + hour * 60 * MINUTE_MS);
  const startMs = starts[repeated ? 1 : 0];
  if (startMs === undefined) throw new ImpossibleRecord(`${date} has no such hour`);
  return intervalOf(startMs, 60);
}
