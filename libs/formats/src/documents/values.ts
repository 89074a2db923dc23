import { z } from 'zod';
import { Decimal, formatPrice, isDate, MAX_VOLUME_MW, parseDecimal, parseInstant } from '#domain';

/** Numbers reach these schemas as text, from JSON as from XML. */
function textAs<Value>(
  parse: (text: string) => Value | undefined,
  expected: string,
): z.ZodType<Value> {
  return z.unknown().transform((written, context) => {
    const value = typeof written === 'string' ? parse(written.trim()) : undefined;
    if (value !== undefined) return value;
    const isEmpty = written === undefined || written === null || written === '';
    const shown = isEmpty ? '' : JSON.stringify(written).slice(0, 60);
    context.addIssue({
      code: 'custom',
      message: isEmpty ? 'is empty' : `is ${shown}, not ${expected}`,
    });
    return z.NEVER;
  });
}

function decimalOf(text: string): Decimal | undefined {
  const hasExponent = /^-?\d{1,20}(\.\d{1,20})?e[+-]?\d\d?$/i.test(text);
  return parseDecimal(hasExponent ? new Decimal(text).toFixed() : text);
}

function inThisCentury(time: string | undefined): string | undefined {
  return time?.startsWith('20') ? time : undefined;
}

export const decimal = textAs(decimalOf, 'a number');

export const price = textAs((text) => {
  const value = decimalOf(text);
  return value && formatPrice(value);
}, 'a price');

export const megawatts = textAs((text) => {
  const value = decimalOf(text);
  return value?.gte(0) && value.lte(MAX_VOLUME_MW) ? value.abs().toNumber() : undefined;
}, 'a volume in MW');

export const count = textAs(
  (text) => (/^\d{1,9}(\.0+)?$/.test(text) ? Number(text) : undefined),
  'a whole number',
);

export const instant = textAs((text) => inThisCentury(parseInstant(text)), 'a time with a zone');

export const isoDate = textAs((text) => (isDate(text) ? inThisCentury(text) : undefined), 'a date');

export const name = textAs((text) => (text === '' ? undefined : text), 'text');

export const currency = textAs((text) => /^[A-Z]{3}$/.exec(text)?.[0], 'a currency');

/** A value that may be absent, null or an empty element. */
export function maybe<Value>(schema: z.ZodType<Value>): z.ZodType<Value | undefined> {
  return z.preprocess(
    (value) => (value === null || value === '' ? undefined : value),
    schema.optional(),
  );
}

/** XML gives an element that appears once as itself, and not as a list. */
export const list: z.ZodType<unknown[]> = z
  .unknown()
  .optional()
  .transform((value) => (value === undefined || value === null ? [] : [value].flat()));
