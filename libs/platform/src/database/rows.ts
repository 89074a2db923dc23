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

/** Inserts one row, and gives it with the position that the database chose. */
export async function insertRow<Entity extends { position: number }>(
  manager: EntityManager,
  entity: EntityTarget<Entity>,
  row: Omit<Entity, 'position'>,
): Promise<Entity> {
  const insert = manager.createQueryBuilder().insert().into<ObjectLiteral>(entity);
  const result = await insert.values(row).returning('position').updateEntity(false).execute();
  const [{ position }] = result.raw as [{ position: number }];
  return { ...row, position } as Entity;
}

/** Reads a number from a path, for a table that is keyed by position. 0 finds nothing. */
export function positionOf(id: string): number {
  return /^[1-9]\d{0,8}$/.test(id) ? Number(id) : 0;
}
