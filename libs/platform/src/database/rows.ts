import assert from 'node:assert/strict';
import type { EntityManager, EntityTarget, ObjectLiteral } from 'typeorm';

export async function queryOne<Row>(
  manager: EntityManager,
  sql: string,
  parameters: unknown[] = [],
): Promise<Row> {
  const [row] = await manager.query<Row[]>(sql, parameters);
  assert(row, 'The query gave no row');
  return row;
}

/** One statement takes at most 65,535 values. */
const ROWS_PER_INSERT = 1000;

/** Inserts whole rows in order, leaving their positions to the database. */
export async function insertRows<Entity extends ObjectLiteral>(
  manager: EntityManager,
  entity: EntityTarget<Entity>,
  rows: readonly Omit<Entity, 'position'>[],
): Promise<void> {
  for (let first = 0; first < rows.length; first += ROWS_PER_INSERT) {
    await manager.insert<ObjectLiteral>(entity, rows.slice(first, first + ROWS_PER_INSERT));
  }
}
