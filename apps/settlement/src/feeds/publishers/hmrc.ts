import type { Month } from '#domain';
import { runsOf } from './days';
import type { Publisher, Step } from './publisher';

function stepOf(month: Month, today: string): Step {
  const call = { name: `rates ${month}`, path: `/monthly_xml_${month}.xml` };
  // A month's rates are published before it begins, and a moved address gives the same 404.
  const hint = `${month}-01` <= today ? '. The month has begun, so check the base address' : '';
  return async (session) => {
    const reply = await session.get(call);
    if (reply.status === 404) session.noData(call, `HTTP 404${hint}`);
    else await session.keep(call, reply);
  };
}

export const HMRC: Publisher = {
  title: 'HMRC',
  baseUrl: 'https://www.trade-tariff.service.gov.uk/api/v2/exchange_rates/files',
  selection: {},
  pauseMs: 500,
  stepsOf: (range, _, today) => {
    const months = new Set(runsOf(range, 1).map(({ from }) => from.slice(0, 7)));
    return [...months].map((month) => stepOf(month, today));
  },
};
