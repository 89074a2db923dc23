import { isObject } from 'class-validator';
import { firstFaults, invalidValues, MAX_FAULTS, pathOf, type Fault } from '#domain';
import { fieldsOf, type Shape } from './field';

/** A value with its faulty fields left out. */
export type Sound<T> = {
  [Name in keyof T]?: NonNullable<T[Name]> extends (infer Item extends object)[]
    ? Sound<Item>[]
    : NonNullable<T[Name]> extends unknown[] | string | number | boolean
      ? T[Name]
      : Sound<NonNullable<T[Name]>>;
};

function readObject(shape: Shape, input: unknown, at: string, faults: Fault[]): object {
  if (!isObject(input)) {
    faults.push({ path: at, code: 'wrong-type', message: 'must be an object' });
    return {};
  }
  const fields = fieldsOf(shape.prototype as object);
  const given = input as Record<string, unknown>;
  for (const name of Object.keys(given)) {
    if (fields.has(name) || faults.length > MAX_FAULTS) continue;
    faults.push({ path: pathOf(at, name), code: 'unknown-field', message: 'is not known' });
  }

  const sound: Record<string, unknown> = {};
  for (const [name, { checks, items, shape: nested, normalise, optional, nullable }] of fields) {
    const value = Object.hasOwn(given, name) ? given[name] : undefined;
    if (value === undefined || value === null) {
      if (!optional)
        faults.push({ path: pathOf(at, name), code: 'required', message: 'is required' });
      else if (value === null && nullable) sound[name] = null;
      continue;
    }
    const broken = checks.find((check) => check && !check.passes(value as never));
    if (broken) {
      faults.push({ path: pathOf(at, name), code: broken.code, message: broken.message });
    } else if (items) {
      const list = value as unknown[];
      // A body of empty objects would otherwise take minutes, for faults that are never shown.
      sound[name] = list.map((item, n) =>
        faults.length > MAX_FAULTS ? {} : readObject(items, item, pathOf(at, name, n), faults),
      );
    } else if (nested) {
      sound[name] = readObject(nested, value, pathOf(at, name), faults);
    } else {
      sound[name] = normalise ? normalise(value as never) : value;
    }
  }
  return sound;
}

/**
 * Input whose shape has been checked but not yet judged. The rules can look at its sound parts and
 * add faults of their own, so that one refusal names every fault.
 */
export class Draft<T extends object> {
  readonly sound: Sound<T>;
  readonly faults: readonly Fault[];

  constructor(shape: Shape<T>, input: unknown) {
    const faults: Fault[] = [];
    this.sound = readObject(shape, input, '', faults);
    this.faults = faults;
  }

  /** Whether the field was sent, soundly or not. */
  has(name: keyof T & string): boolean {
    return this.sound[name] !== undefined || this.isFaulty(name);
  }

  isFaulty(name: keyof T & string): boolean {
    return this.faults.some(({ path }) => path === name);
  }

  /** The whole value, unless it has a fault of its own or among those given. */
  accept(moreFaults: readonly Fault[] = [], refusalOf = invalidValues): T {
    const faults = [...this.faults, ...moreFaults];
    if (faults.length > 0) throw refusalOf(firstFaults(faults, ''));
    return this.sound as T;
  }
}
