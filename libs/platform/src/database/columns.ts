import { Column, type ColumnOptions, type ColumnType } from 'typeorm';
import { instantOf } from '#domain';

/** A column named as its property is, in snake case. Types are stated, never inferred. */
export function Stored(type: ColumnType, options: ColumnOptions = {}): PropertyDecorator {
  return (target, property) => {
    const name = String(property).replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
    Column({ type, name, ...options })(target, property);
  };
}

export function StoredInstant(options: ColumnOptions = {}): PropertyDecorator {
  const transformer = {
    to: (instant: unknown): unknown => instant,
    from: (date: Date | null): string | null => date && instantOf(date),
  };
  return Stored('timestamptz', { transformer, ...options });
}

/** The order in which rows were added, numbered by the database. Lists are paged by it. */
export function StoredPosition(options: ColumnOptions = {}): PropertyDecorator {
  return Stored('integer', { insert: false, update: false, ...options });
}
