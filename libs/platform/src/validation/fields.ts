import { arrayUnique, isArray, isBoolean, isIn, isInt, isNumber } from 'class-validator';
import { isObject, isString } from 'class-validator';
import { BID_PRICE_FORMAT, DECIMAL_FORMAT, INSTANT_FORMAT, isDate } from '#domain';
import { isMonth, parseBidPrice, parseDecimal, parseInstant, parsePrice } from '#domain';
import { field, type Check, type FieldOptions, type Shape } from './field';

interface Bounds {
  min?: number;
  max?: number;
}

export interface TextFormat {
  test: (text: string) => boolean;
  /** Reads on from "must be". */
  expected: string;
}

const MAX_TEXT_LENGTH = 500;
const MAX_LONG_TEXT_LENGTH = 20_000;
/** Where a field states no lower one. */
const MAX_LIST_LENGTH = 100_000;

function typeCheck(expected: string, passes: (value: unknown) => boolean): Check {
  return { code: 'wrong-type', message: `must be ${expected}`, passes };
}

function boundChecks({ min, max }: Bounds): (Check | false)[] {
  return [
    min !== undefined && {
      code: 'too-low',
      message: `must be at least ${min}`,
      passes: (value: number) => value >= min,
    },
    max !== undefined && {
      code: 'too-high',
      message: `must be at most ${max}`,
      passes: (value: number) => value <= max,
    },
  ];
}

function listChecks({ min = 0, max = MAX_LIST_LENGTH }: Bounds): Check[] {
  return [
    typeCheck('a list', isArray),
    {
      code: 'too-few',
      message: `must list at least ${min}`,
      passes: (list: unknown[]) => list.length >= min,
    },
    {
      code: 'too-many',
      message: `must list at most ${max}`,
      passes: (list: unknown[]) => list.length <= max,
    },
  ];
}

interface TextOptions extends FieldOptions {
  format?: TextFormat;
  /** For a written case or assessment. */
  long?: boolean;
}

export function TextField(options: TextOptions = {}): PropertyDecorator {
  const { format } = options;
  const most = options.long ? MAX_LONG_TEXT_LENGTH : MAX_TEXT_LENGTH;
  const checks = [
    typeCheck('text', isString),
    { code: 'blank', message: 'must not be blank', passes: (text: string) => text.trim() !== '' },
    {
      code: 'too-long',
      message: `must have at most ${most} characters`,
      passes: (text: string) => text.length <= most,
    },
    format !== undefined && {
      code: 'wrong-format',
      message: `must be ${format.expected}`,
      passes: format.test,
    },
  ];
  return field({ schema: { type: String }, checks }, options);
}

export function TextListField(
  options: FieldOptions & Bounds & { format?: TextFormat } = {},
): PropertyDecorator {
  const { format } = options;
  const checks = [
    ...listChecks({ max: 100, ...options }),
    typeCheck('a list of texts', (list) => (list as unknown[]).every(isString)),
    { code: 'duplicate', message: 'must not repeat an item', passes: arrayUnique },
    format !== undefined && {
      code: 'wrong-format',
      message: `must each be ${format.expected}`,
      passes: (list: string[]) => list.every(format.test),
    },
  ];
  return field({ schema: { type: [String] }, checks }, options);
}

export function ChoiceField(
  choices: readonly string[],
  options: FieldOptions = {},
): PropertyDecorator {
  const check = {
    code: 'unknown-choice',
    message: `must be one of: ${choices.join(', ')}`,
    passes: (value: unknown) => isIn(value, choices),
  };
  return field({ schema: { type: String, enum: choices }, checks: [check] }, options);
}

export function FlagField(options: FieldOptions = {}): PropertyDecorator {
  const checks = [typeCheck('true or false', isBoolean)];
  return field({ schema: { type: Boolean }, checks }, options);
}

export function NumberField(options: FieldOptions & Bounds = {}): PropertyDecorator {
  const schema = { type: Number, minimum: options.min, maximum: options.max };
  const checks = [typeCheck('a number', isNumber), ...boundChecks(options)];
  return field({ schema, checks }, options);
}

export function WholeField(options: FieldOptions & Bounds = {}): PropertyDecorator {
  const schema = { type: 'integer', minimum: options.min, maximum: options.max };
  const checks = [typeCheck('a whole number', isInt), ...boundChecks(options)];
  return field({ schema, checks }, options);
}

function parsedField(
  parse: (value: unknown) => string | undefined,
  message: string,
  schema: Record<string, unknown>,
): (options?: FieldOptions) => PropertyDecorator {
  const check = { code: 'wrong-format', message, passes: (v: unknown) => parse(v) !== undefined };
  const rule = { schema: { type: String, ...schema }, checks: [check], normalise: parse };
  return (options = {}) => field(rule, options);
}

export const InstantField = parsedField(parseInstant, INSTANT_FORMAT, { format: 'date-time' });
export const DecimalField = parsedField(parsePrice, DECIMAL_FORMAT, { example: '75.00' });
export const BidPriceField = parsedField(parseBidPrice, BID_PRICE_FORMAT, { example: '121.50' });
export const DateField = parsedField(
  (value) => (isDate(value) ? value : undefined),
  'must be a date such as "2027-01-14"',
  { format: 'date' },
);

export const MonthField = parsedField(
  (value) => (isString(value) && isMonth(value) ? value : undefined),
  'must be a month such as "2027-01"',
  { example: '2027-01' },
);
export const MoneyField = parsedField(parseBidPrice, BID_PRICE_FORMAT, { example: '1250.00' });
export const FractionField = parsedField(
  (value) => {
    const fraction = parseDecimal(value);
    return fraction?.gte(0) && fraction.lt(1) ? fraction.toFixed() : undefined;
  },
  'must be a fraction from 0 to below 1, such as "0.025" for 2.5%',
  { example: '0.025' },
);

export function ObjectField(shape: Shape, options: FieldOptions = {}): PropertyDecorator {
  const checks = [typeCheck('an object', isObject)];
  return field({ schema: { type: shape }, checks, shape }, options);
}

export function ListField(items: Shape, options: FieldOptions & Bounds = {}): PropertyDecorator {
  return field({ schema: { type: [items] }, checks: listChecks(options), items }, options);
}

/** For a part of a reply whose shape is documented elsewhere. */
export function JsonField(options: FieldOptions & { list?: boolean } = {}): PropertyDecorator {
  const object = { type: 'object', additionalProperties: true };
  const rule = options.list
    ? { schema: { type: 'array', items: object }, checks: listChecks({}) }
    : { schema: { type: Object }, checks: [typeCheck('an object', isObject)] };
  return field(rule, options);
}
