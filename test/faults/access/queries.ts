import { HOUR } from '../../harness/market';
import type { Route } from '../../harness/routes';
import { DAY, MONTH } from './scene';

const NEEDED = { interconnector: 'NEMO', month: MONTH, day: DAY, ...HOUR };
const DATES = { from: '2039-12-01', to: '2040-12-01' };

/** The query that a route needs in order to show the scene's records. */
function neededBy({ path, query }: Route) {
  const values = { ...NEEDED, ...DATES };
  const names = query.filter(({ required }) => required).map(({ name }) => name);
  const has = (wanted: string) => query.some(({ name }) => name === wanted);
  if (has('day') && has('start')) names.push('day');
  const needed = Object.fromEntries(names.map((name) => [name, values[name]]));
  const ntcHour = { start: '2001-01-14T17:00:00Z', end: '2001-01-14T18:00:00Z' };
  return path.includes('market-data') ? ntcHour : needed;
}

/** A route's plain query, and then one for each of these filters that it takes. */
export function queriesOf(route: Route, filters: [string, string][]) {
  const taken = filters.filter(([filter]) => route.query.some(({ name }) => name === filter));
  const queries = [{}, ...taken.map((filter) => Object.fromEntries([filter]))].map((filter) =>
    String(new URLSearchParams({ ...neededBy(route), ...filter })),
  );
  return [...new Set(queries)].map((query) => query && `?${query}`);
}
