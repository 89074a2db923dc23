import { DateTime } from 'luxon';
import { cetDaysIn, DAY_MS, HOUR_MS, iso, startsIn, TOKEN, type Api } from './publishers';

export function hmrcFile(month: string, rate: string) {
  const first = DateTime.fromISO(`${month}-01`, { locale: 'en-US' });
  const period = [first, first.endOf('month')].map((day) => day.toFormat('dd/MMM/yyyy'));
  return `<?xml version="1.0"?><exchangeRateMonthList Period="${period.join(' to ')}">
    <exchangeRate><currencyCode>EUR</currencyCode><rateNew>${rate}</rateNew></exchangeRate>
    </exchangeRateMonthList>`;
}

export function hmrc(rates: Record<string, string>): Api {
  return ({ path }) => {
    const month = /^\/monthly_xml_(\d{4}-\d\d)\.xml$/.exec(path)?.[1];
    return rates[month] ? { body: hmrcFile(month, rates[month]) } : { status: 404 };
  };
}

export function remitMessage(id: number, changes = {}) {
  return {
    id,
    mrid: `INVENTED-${id}`,
    revisionNumber: 1,
    publishTime: '2025-01-02T09:00:00Z',
    assetId: `T_INVENTED-${id}`,
    eventStatus: 'Active',
    eventStartTime: '2025-02-03T06:00:00Z',
    eventEndTime: '2025-02-04T18:00:00Z',
    availableCapacity: 400,
    ...changes,
  };
}

/** A period's price is its number. A day that is `null` is a 404, and any other has an empty list. */
export function elexon(
  periodsByDate: Record<string, number | null>,
  messages: ReturnType<typeof remitMessage>[] = [],
): Api {
  return ({ path, query }) => {
    const date = /^\/balancing\/settlement\/system-prices\/([\d-]{10})$/.exec(path)?.[1];
    if (date && periodsByDate[date] !== null) {
      const data = Array.from({ length: periodsByDate[date] ?? 0 }, (_, n) => ({
        settlementDate: date,
        settlementPeriod: n + 1,
        systemSellPrice: n + 1,
        systemBuyPrice: n + 1,
      }));
      return { body: { metadata: { datasets: ['DISEBSP'] }, data } };
    }
    if (path === '/remit') {
      const ids = query.getAll('messageId').map(Number);
      if (ids.length > 50) return { status: 414 };
      return { body: { data: messages.filter(({ id }) => ids.includes(id)) } };
    }
    const isStream = path === '/datasets/REMIT/stream';
    if (!isStream && path !== '/remit/list/by-event') return { status: 404 };
    const names = isStream ? ['publishDateTimeFrom', 'publishDateTimeTo'] : ['from', 'to'];
    const [from, to] = names.map((name) => query.get(name));
    if (!(Date.parse(to) - Date.parse(from) <= 25 * HOUR_MS)) return { status: 400 };
    if (isStream) {
      return {
        body: messages.filter(({ publishTime }) => publishTime >= from && publishTime < to),
      };
    }
    const listed = messages.filter((each) => each.eventStartTime < to && each.eventEndTime > from);
    return { body: { data: listed.map(({ id, mrid }) => ({ id, mrid })) } };
  };
}

/** Daily auctions sell the first hour of each of `dates`. Monthly ones are held for every month. */
export function jao(dates: string[], changes: Record<string, object> = {}): Api {
  const noData = { status: 400, body: { status: 400, message: 'No Data found' } };
  const refusal = (message: string) => ({ status: 400, body: { status: 400, message } });
  return ({ path, query, headers }) => {
    if (headers.auth_api_key !== TOKEN) return { status: 401, body: 'Unauthorized' };
    if (path === '/getbids') {
      const [, corridorCode, day] = /^(.*)-Daily-\d{4}(\d\d)-01$/.exec(query.get('auctionid'));
      const bid = { corridorCode, productIdentification: 'B01-------', price: 3.25, quantity: 80 };
      return day === '15' ? noData : { body: [bid] };
    }
    const [corridorCode, horizonName] = [query.get('corridor'), query.get('horizon')];
    const [from, to] = ['fromdate', 'todate'].map((name) => Date.parse(query.get(name)));
    if (!(to - from <= 31 * DAY_MS)) return refusal('The range is more than 31 days');
    if (!corridorCode.startsWith('NLL')) return refusal('Unknown corridor');

    const isDaily = horizonName === 'Daily';
    const auctions = cetDaysIn(from, to)
      .filter(({ date }) => (isDaily ? dates.includes(date) : date.endsWith('-01')))
      .filter(({ startMs }) => startMs >= from)
      .map(({ date, startMs, endMs }) => {
        const nextMonth = DateTime.fromISO(date, { zone: 'Europe/Paris' }).plus({ months: 1 });
        const result = {
          productIdentification: isDaily ? 'B01-------' : 'BASE------',
          offeredCapacity: 60,
          requestedCapacity: 80,
          allocatedCapacity: 60,
          auctionPrice: 3.25,
        };
        return {
          identification: `${corridorCode}-${horizonName}-${date.replaceAll('-', '').slice(2)}-01`,
          horizonName,
          corridorCode,
          marketPeriodStart: iso(startMs),
          marketPeriodStop: iso(isDaily ? endMs : nextMonth.toMillis()),
          results: [result],
          ...changes[date],
        };
      });
    return auctions.length > 0 ? { body: auctions } : noData;
  };
}

const ODS134_FROM_MS = Date.parse('2024-05-22T00:00:00+02:00');

/** ods047 has 47 and ods134 has 134 for every quarter hour before `until`. */
export function elia(until: string): Api {
  return ({ path, query }) => {
    const dataset = /^\/catalog\/datasets\/(ods047|ods134)\/records$/.exec(path)?.[1];
    const where = /^datetime >= "(.+)" and datetime < "(.+)"$/.exec(query.get('where'));
    const [limit, offset] = [Number(query.get('limit') ?? 10), Number(query.get('offset'))];
    if (!dataset) return { status: 404 };
    if (!where || !query.has('order_by') || limit > 100 || offset + limit > 10_000) {
      return { status: 400, body: { error_code: 'InvalidParameter', message: 'Out of bounds' } };
    }
    const isOld = dataset === 'ods047';
    const prices = isOld
      ? { positiveimbalanceprice: 47, negativeimbalanceprice: 47 }
      : { imbalanceprice: 134 };
    const all = startsIn(Date.parse(where[1]), Date.parse(where[2]), HOUR_MS / 4).filter(
      (ms) => ms < ODS134_FROM_MS === isOld && ms < Date.parse(until),
    );
    const results = all
      .slice(offset, offset + limit)
      .map((ms) => ({ datetime: iso(ms), ...prices }));
    return { body: { total_count: all.length, results } };
  };
}
