import { z } from 'zod';
import { CET_ZONE, plusDays } from '#domain';
import type { FetchRange } from '../feed.dto';
import { CallFailed } from '../fetching/failures';
import { cetDaysCovering, describeDays, intervalOfDays, runsOf } from './days';
import { outlineOf } from './json-reply';
import type { Publisher, Step } from './publisher';

const FIRST_DAY_OF_ODS134 = '2024-05-22';
const RECORDS_PER_CALL = 100;
const RECORDS_PER_QUERY = 10_000;
/** Under 3,000 quarter hours, which leaves room for records that are repeated. */
const DAYS_PER_QUERY = 31;

const PAGE = z.object({ total_count: z.int(), results: z.array(z.unknown()) });

function stepOf(dataset: string, days: FetchRange): Step {
  const { start, end } = intervalOfDays(days, CET_ZONE);
  const where = `datetime >= "${start}" and datetime < "${end}"`;
  const query = { where, order_by: 'datetime asc', limit: String(RECORDS_PER_CALL) };
  return async (session) => {
    for (let offset = 0, total = 1; offset < total;) {
      const call = {
        name: `${dataset} ${describeDays(days)} offset ${offset}`,
        path: `/catalog/datasets/${dataset}/records`,
        query: { ...query, offset: String(offset) },
        routineWarnings: /^The reply is one page/,
      };
      if (offset + RECORDS_PER_CALL > RECORDS_PER_QUERY) {
        throw new CallFailed(
          call,
          `there are ${total} records, too many to page: fetch fewer days`,
        );
      }
      const reply = await session.get(call);
      const page = outlineOf(call, reply, PAGE);
      total = page.total_count;
      if (page.results.length === 0 && offset < total) {
        throw new CallFailed(call, `the page is empty, though there are ${total} records`);
      }
      await session.keep(call, reply);
      offset += page.results.length;
    }
  };
}

export const ELIA: Publisher = {
  title: 'Elia',
  baseUrl: 'https://opendata.elia.be/api/explore/v2.1',
  selection: {},
  pauseMs: 200,
  stepsOf: (range) => {
    const { from, to } = cetDaysCovering(range);
    const daysByDataset = {
      ods047: { from, to: to < FIRST_DAY_OF_ODS134 ? to : plusDays(FIRST_DAY_OF_ODS134, -1) },
      ods134: { from: from < FIRST_DAY_OF_ODS134 ? FIRST_DAY_OF_ODS134 : from, to },
    };
    return Object.entries(daysByDataset).flatMap(([dataset, days]) =>
      runsOf(days, DAYS_PER_QUERY).map((run) => stepOf(dataset, run)),
    );
  },
};
