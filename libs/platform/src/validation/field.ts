import { ApiProperty } from '@nestjs/swagger';

export type Shape<T extends object = object> = new () => T;

export interface FieldOptions {
  optional?: boolean;
  /** Whether `null` is a value of its own. Otherwise it is the same as leaving the field out. */
  nullable?: boolean;
  description?: string;
  example?: unknown;
}

/**
 * Checks run in order, and only the first to fail is reported. They call class-validator's tests
 * directly, since its `validateSync` looks through every class's rules for each object.
 */
export interface Check {
  code: string;
  message: string;
  passes: (value: never) => boolean;
}

export interface FieldRule {
  /** The OpenAPI schema. */
  schema: Record<string, unknown>;
  checks: (Check | false)[];
  /** Gives a value that has passed the checks its canonical form. */
  normalise?: (value: never) => unknown;
  /** The shape of each item, for a list of objects. */
  items?: Shape;
  /** The shape of a nested object. */
  shape?: Shape;
}

type Field = FieldRule & FieldOptions;

const ownFields = new WeakMap<object, Map<string, Field>>();

const allFields = new WeakMap<object, ReadonlyMap<string, Field>>();

/** The fields of a shape's prototype, inherited ones first. */
export function fieldsOf(prototype: object | null): ReadonlyMap<string, Field> {
  if (prototype === null) return new Map();
  const known = allFields.get(prototype);
  if (known) return known;
  const inherited = fieldsOf(Object.getPrototypeOf(prototype) as object | null);
  const fields = new Map([...inherited, ...(ownFields.get(prototype) ?? [])]);
  allFields.set(prototype, fields);
  return fields;
}

/** One declaration validates a field, normalises it and documents it, so they cannot drift. */
export function field(rule: FieldRule, options: FieldOptions): PropertyDecorator {
  const { optional = false, nullable, description, example } = options;
  const documented = { ...rule.schema, required: !optional, nullable, description };
  const document = ApiProperty({ ...documented, ...(example !== undefined && { example }) });
  return (target, property) => {
    document(target, property);
    allFields.delete(target);
    const fields = ownFields.get(target) ?? new Map<string, Field>();
    ownFields.set(target, fields.set(String(property), { ...rule, ...options }));
  };
}
