import { z } from 'zod';
import { formatPrice, isFormattedPrice, MAX_DECIMAL_DIGITS, parseDecimal } from './decimal';
import { halfHourFaults, MAX_FAULTS, pathOf, summariseFaults, type Fault } from './fault';
import { BID_PRICE_FORMAT, parseBidPrice } from './price';
import { INSTANT_FORMAT, parseInstant, type Interval } from './time';

export type CaseErrorCode = 'invalid-case' | 'missing-input';

/** Why a case cannot be computed. */
export class CaseError extends Error {
  constructor(
    readonly code: CaseErrorCode,
    message: string,
  ) {
    super(message);
  }
}

export const DECIMAL_FORMAT = `must be a decimal of at most ${MAX_DECIMAL_DIGITS} digits, such as "121.50"`;

/** Reads a price that keeps all the decimals it came with. */
export function parsePrice(value: unknown): string | undefined {
  if (isFormattedPrice(value)) return value;
  const price = parseDecimal(value);
  return price && formatPrice(price);
}

function readBy<T>(parse: (value: unknown) => T | undefined, format: string): z.ZodType<T> {
  return z.unknown().transform((value, context) => {
    const parsed = parse(value);
    if (parsed !== undefined) return parsed;
    context.addIssue({ code: 'custom', message: value === undefined ? 'is required' : format });
    return z.NEVER;
  });
}

export const instantValue = readBy(parseInstant, INSTANT_FORMAT);
export const priceValue = readBy(parsePrice, DECIMAL_FORMAT);
export const bidPriceValue = readBy(parseBidPrice, BID_PRICE_FORMAT);

export function addFaults(faults: readonly Fault[], context: z.RefinementCtx): void {
  for (const { path, message } of faults) {
    context.addIssue({ code: 'custom', path: [path], message });
  }
}

export function onHalfHours(interval: Interval, context: z.RefinementCtx): void {
  addFaults(halfHourFaults(interval), context);
}

const ITEMS_PER_SLICE = 1000;

/** Like `z.array`, but it stops at the first slice with a fault: a million faults fill the memory. */
export function listOf<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  const slices = z.array(item);
  return z.array(z.unknown()).transform((given, context) => {
    const items: Item[] = [];
    for (let first = 0; first < given.length; first += ITEMS_PER_SLICE) {
      const { data, error } = slices.safeParse(given.slice(first, first + ITEMS_PER_SLICE));
      if (data) items.push(...data);
      if (!error) continue;
      for (const { path, message } of error.issues.slice(0, MAX_FAULTS)) {
        const place = [first + Number(path[0]), ...path.slice(1)];
        context.addIssue({ code: 'custom', path: place, message, continue: false });
      }
      break;
    }
    return items;
  });
}

/** Reads a case, or throws an `invalid-case` that names its faulty fields. */
export function parseCase<T>(schema: z.ZodType<T>, input: unknown): T {
  const parsed = schema.safeParse(input);
  if (parsed.success) return parsed.data;
  const faults = parsed.error.issues.map(({ path, code, message }) => ({
    path: pathOf(...path),
    code,
    message: message.replace(/^[A-Z]/, (letter) => `is wrong: ${letter.toLowerCase()}`),
  }));
  throw new CaseError('invalid-case', summariseFaults(faults));
}
