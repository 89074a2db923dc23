import { ApiSchema } from '@nestjs/swagger';
import { MoreThan, Raw, type FindOperator } from 'typeorm';
import type { Shape } from '../validation/field';
import { ListField, WholeField } from '../validation/fields';

export const MAX_PAGE_SIZE = 1000;

type Order = 'ASC' | 'DESC';

export class PageQuery {
  @WholeField({ optional: true, min: 1, max: MAX_PAGE_SIZE, description: 'By default the most' })
  limit?: number;

  @WholeField({
    optional: true,
    min: 0,
    max: Number.MAX_SAFE_INTEGER,
    description: 'The `next` of the page before',
  })
  after?: number;
}

export interface Page<Item> {
  items: Item[];
  next: number | null;
}

/** The shape of a page of something, for the OpenAPI document. */
export function pageShape(item: Shape): Shape {
  @ApiSchema({ name: `${item.name}Page` })
  class PageOfItems {
    @ListField(item) items!: object[];
    @WholeField({ nullable: true }) next!: number | null;
  }
  return PageOfItems;
}

/** One more than the page holds, which shows whether another follows. */
export function rowsToRead({ limit = MAX_PAGE_SIZE }: PageQuery): number {
  return limit + 1;
}

/** Selects positions past the cursor, which may be larger than the column's type holds. */
export function pastCursor({ after }: PageQuery, order: Order = 'ASC'): FindOperator<number> {
  if (after === undefined) return MoreThan(0);
  const past = order === 'ASC' ? '>' : '<';
  return Raw((column) => `${column} ${past} CAST(:after AS bigint)`, {
    after,
  }) as FindOperator<number>;
}

/** Leaves out the filters that were not given. */
export function givenOf<Filters extends object>(filters: Filters): Partial<Filters> {
  const given = Object.entries(filters).filter(([, value]) => value !== undefined);
  return Object.fromEntries(given) as Partial<Filters>;
}

interface PageSearch<Filters> {
  where: Partial<Filters> & { position: FindOperator<number> };
  order: { position: Order };
  take: number;
}

function searchIn<Filters extends object>(
  order: Order,
  query: PageQuery,
  filters: Filters,
): PageSearch<Filters> {
  const where = { ...givenOf(filters), position: pastCursor(query, order) };
  return { where, order: { position: order }, take: rowsToRead(query) };
}

/** The options that find a page's rows, from the last one added backwards. */
export function newestFirst<Filters extends object>(
  query: PageQuery,
  filters: Filters,
): PageSearch<Filters> {
  return searchIn('DESC', query, filters);
}

/** The same, in the order added. */
export function oldestFirst<Filters extends object>(
  query: PageQuery,
  filters: Filters,
): PageSearch<Filters> {
  return searchIn('ASC', query, filters);
}

/** Makes a page from `rowsToRead` rows. */
export function pageOf<Row extends { position: number }, Item>(
  rows: readonly Row[],
  { limit = MAX_PAGE_SIZE }: PageQuery,
  view: (row: Row) => Item,
): Page<Item> {
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return { items: rows.slice(0, limit).map(view), next: last?.position ?? null };
}

/** Pages a list that is already in memory. */
export function pageOfList<Item>(list: readonly Item[], query: PageQuery): Page<Item> {
  const rows = list.map((item, index) => ({ item, position: index + 1 }));
  return pageOf(rows.slice(query.after), query, ({ item }) => item);
}
