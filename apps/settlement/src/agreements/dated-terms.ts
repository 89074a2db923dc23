import { LessThanOrEqual, type EntityManager, type EntityTarget } from 'typeorm';
import type { Month } from '#domain';
import { insertRow, lock, newestFirst, pageOf, Stored, StoredPosition } from '#platform';
import type { Caller, Page, Stamp } from '#platform';
import type { LinkQuery } from '../declarations/declaration.dto';

/** One version of a link's terms from the first of a month. The highest for a date stands. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- it types the stored JSON
export abstract class DatedTerms<Terms extends object = object> {
  @StoredPosition({ primary: true }) position!: number;
  @Stored('text') interconnector!: string;
  @Stored('date') validFrom!: string;
  @Stored('integer') version!: number;
  @Stored('json') terms!: Terms;
  @Stored('json') saved!: Stamp;
}

type Table<Terms extends object> = EntityTarget<DatedTerms<Terms>>;
type View<Terms extends object> = Terms & Omit<DatedTerms, 'position' | 'terms'>;

function viewOf<Terms extends object>(record: DatedTerms<Terms>): View<Terms> {
  const { interconnector, validFrom, version, terms, saved } = record;
  return { interconnector, validFrom, version, ...terms, saved };
}

export async function datedTermsFor<Terms extends object>(
  manager: EntityManager,
  table: Table<Terms>,
  interconnector: string,
  month: Month,
): Promise<DatedTerms<Terms> | null> {
  const found = await manager.findOne<DatedTerms>(table, {
    where: { interconnector, validFrom: LessThanOrEqual(`${month}-01`) },
    order: { validFrom: 'DESC', version: 'DESC' },
  });
  return found as DatedTerms<Terms> | null;
}

/** An owner gets only its own link's. */
export async function listDatedTerms<Terms extends object>(
  manager: EntityManager,
  table: Table<Terms>,
  caller: Caller,
  query: LinkQuery,
): Promise<Page<View<Terms>>> {
  const interconnector = caller.interconnector ?? query.interconnector;
  const records = await manager.find<DatedTerms>(table, newestFirst(query, { interconnector }));
  return pageOf(records as DatedTerms<Terms>[], query, viewOf);
}

export async function saveDatedTerms<Terms extends object>(
  manager: EntityManager,
  table: Table<Terms>,
  given: Omit<DatedTerms<Terms>, 'position' | 'version'>,
): Promise<View<Terms>> {
  const { interconnector, validFrom } = given;
  await lock(manager, `agreement:${interconnector}`);
  const version = (await manager.countBy<DatedTerms>(table, { interconnector, validFrom })) + 1;
  return viewOf(await insertRow(manager, table, { ...given, version }));
}
