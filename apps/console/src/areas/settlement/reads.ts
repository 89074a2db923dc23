import { get, list, useGet, useList, useRead, type Input } from '../../api';
import type { Reading } from '../../kit';
import type { Invoice, Job, Line, Statement } from './shapes';

/** A reading whose open objects are known. See `shapes.ts`. */
export const shaped = <Data>(query: Reading<unknown>) => query as Reading<Data>;

type Query<Path> = Input<'get', Path> extends { query?: infer Given } ? Given : never;

const STATEMENTS = { refreshOn: ['statement.', 'invoice.'] };
/** What can change the inputs of a month. Reading them is as much work as a run. */
export const ON_NEW_DATA = {
  refreshOn: ['import.', 'declaration.', 'agreement.', 'capacity-billing-terms.', 'statement.'],
};

export function useStatements(query: Query<'/v1/settlement/statements'> = {}) {
  return shaped<Statement[]>(useList('/v1/settlement/statements', { query }, STATEMENTS));
}

export function useStatement(id: string) {
  return shaped<Statement>(useGet('/v1/settlement/statements/{id}', { path: { id } }, STATEMENTS));
}

/** Every revision of a statement's account, newest first. */
export function useRevisions({ account, kind, issuer, party, period }: Statement): Statement[] {
  const { data = [] } = useStatements({ kind, issuer, party, period });
  return data.filter((each) => each.account === account);
}

export function useLines(id: string) {
  const read = () => list('/v1/settlement/statements/{id}/lines', { path: { id } });
  return shaped<Line[]>(useRead(['statement-lines', id], read, { fixed: true }));
}

export function useLine(id: string, number: number) {
  const read = async () => {
    const input = { path: { id }, query: { after: number - 1, limit: 1 } };
    const isPlace = Number.isSafeInteger(number) && number > 0;
    const page = isPlace ? await get('/v1/settlement/statements/{id}/lines', input) : undefined;
    return page?.items[0] ?? null;
  };
  return shaped<Line | null>(useRead(['statement-line', id, number], read, { fixed: true }));
}

export function useInvoices(query: Query<'/v1/settlement/invoices'> = {}) {
  return shaped<Invoice[]>(useList('/v1/settlement/invoices', { query }, STATEMENTS));
}

export function useCoverage(interconnector: string, month: string) {
  return useGet('/v1/settlement/coverage', { query: { interconnector, month } }, ON_NEW_DATA);
}

export function useCapacityMonth(interconnector: string, month: string) {
  const path = { interconnector, month };
  return useGet('/v1/settlement/capacity-months/{interconnector}/{month}', { path }, ON_NEW_DATA);
}

export const isUnfinished = ({ endedAt }: Pick<Job, 'endedAt'>) => endedAt === null;

const JOBS_SHOWN = 200;
const PROGRESS_EVERY_MS = 1000;

/** The latest jobs. Progress has no event, so it is polled while any is unfinished. */
export function useJobs(): Reading<Job[]> {
  const key = ['latest-jobs'];
  const read = async () => (await get('/v1/jobs', { query: { limit: JOBS_SHOWN } })).items;
  const refreshOn = ['job.'];
  const isBusy = useRead(key, read, { refreshOn }).data?.some(isUnfinished) ?? false;
  return shaped<Job[]>(useRead(key, read, { refreshOn, pollMs: isBusy && PROGRESS_EVERY_MS }));
}

/** A part of a reading, with the same loading and error states. */
export function partOf<Data, Part>(query: Reading<Data>, pick: (data: Data) => Part) {
  const { data, error, refetch } = query;
  return { data: data === undefined ? undefined : pick(data), error, refetch };
}
