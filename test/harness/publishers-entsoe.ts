import { strToU8, zipSync } from 'fflate';
import { cetDaysIn, DAY_MS, iso, TOKEN, type Api } from './publishers';

export function acknowledgement(text: string) {
  return `<?xml version="1.0"?><Acknowledgement_MarketDocument>
    <Reason><code>999</code><text>${text}</text></Reason></Acknowledgement_MarketDocument>`;
}

function element(name: string, value: unknown) {
  return `<${name}>${value}</${name}>`;
}

/** One value, which curve A03 repeats to the end. */
function series(fields: object, startMs: number, endMs: number, point: string) {
  const interval = element('start', iso(startMs)) + element('end', iso(endMs));
  return `<TimeSeries>${Object.entries(fields)
    .map(([name, value]) => element(name, value))
    .join('')}<curveType>A03</curveType>
    <Period><timeInterval>${interval}</timeInterval><resolution>PT15M</resolution>
    <Point><position>1</position>${point}</Point></Period></TimeSeries>`;
}

const MW_INTO = { '10YGB----------A': 700, '10Y1001C--00098F': 1500 };

/** Prices are the day of the month, and a half. 300 MW leaves GB, and intraday has a tenth. */
function seriesOf(query: URLSearchParams, date: string, startMs: number, endMs: number) {
  const price = `${Number(date.slice(8))}.50`;
  const areas = {
    'in_Domain.mRID': query.get('in_Domain'),
    'out_Domain.mRID': query.get('out_Domain'),
  };
  const euros = { 'currency_Unit.name': 'EUR' };
  const volumeMw = MW_INTO[query.get('in_Domain')] ?? 300;
  const of = (fields: object, name: string, value: unknown) =>
    series(fields, startMs, endMs, element(name, value));
  const volume = (contract: string, mw: number, businessType: string) =>
    of({ businessType, ...areas, 'contract_MarketAgreement.type': contract }, 'quantity', mw);

  switch (query.get('documentType')) {
    case 'A44':
      return [of({ ...areas, ...euros }, 'price.amount', price)];
    case 'A85': {
      const area = { 'area_Domain.mRID': query.get('controlArea_Domain') };
      return [of({ ...area, ...euros }, 'imbalance_Price.amount', `-${price}`)];
    }
    case 'A26':
      return [volume('A06', 100, 'B08'), volume('A01', volumeMw, 'B08')];
    default: {
      const contract = query.get('contract_MarketAgreement.Type');
      return [volume(contract, contract === 'A07' ? volumeMw / 10 : volumeMw, 'A31')];
    }
  }
}

const MANDATORY = {
  A44: ['in_Domain', 'out_Domain'],
  A85: ['controlArea_Domain'],
  A26: ['businessType', 'in_Domain', 'out_Domain'],
  A31: ['auction.Type', 'contract_MarketAgreement.Type', 'in_Domain', 'out_Domain'],
};

function msOfStamp(stamp: string) {
  return Date.parse(stamp.replace(/^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)$/, '$1-$2-$3T$4:$5Z'));
}

interface Behaviour {
  /** Into how many series each day is cut, and how often each of those is sent. */
  partsPerDay?: number;
  copies?: number;
  /** Whether more than 100 series with no offset is an error, or is cut off in silence. */
  refusesExcess?: boolean;
  hasData?: (date: string) => boolean;
}

export function entsoe(behaviour: Behaviour = {}): Api {
  const { partsPerDay = 1, copies = 1, refusesExcess, hasData = () => true } = behaviour;
  const refusal = (text: string) => ({ status: 400, body: acknowledgement(text) });
  return ({ query }) => {
    const [type, token] = [query.get('documentType'), query.get('securityToken')];
    if (token !== TOKEN) return { status: 401, body: acknowledgement(`Unknown token ${token}`) };
    const absent = MANDATORY[type].find((name) => !query.has(name));
    if (absent) return refusal(`Mandatory parameter ${absent} is missing`);
    const [from, to] = ['periodStart', 'periodEnd'].map((name) => msOfStamp(query.get(name)));
    if (!(to - from <= 10 * DAY_MS)) return refusal('The interval is longer than P10D');

    const all = cetDaysIn(from, to)
      .filter(({ date }) => hasData(date))
      .flatMap(({ date, startMs, endMs }) => {
        const partMs = (endMs - startMs) / partsPerDay;
        return Array.from({ length: partsPerDay }, (_, n) => startMs + n * partMs)
          .flatMap((partStartMs) => seriesOf(query, date, partStartMs, partStartMs + partMs))
          .flatMap((each) => Array(copies).fill(each));
      });
    if (refusesExcess && all.length > 100 && !query.has('offset')) {
      return refusal(`The number of instances (${all.length}) exceeds the allowed maximum (100)`);
    }
    const page = all.slice(Number(query.get('offset'))).slice(0, 100);
    if (page.length === 0) return { body: acknowledgement('No matching data found for the item') };
    const root = type === 'A85' ? 'Balancing_MarketDocument' : 'Publication_MarketDocument';
    const xml = `<?xml version="1.0"?>${element(root, element('type', type) + page.join(''))}`;
    return { body: type === 'A85' ? zipSync({ 'prices.xml': strToU8(xml) }) : xml };
  };
}

/** Nothing but what is given. */
export function selecting(selection: object) {
  const none = { dayAheadZones: [], imbalanceZones: [], nominationLinks: [], offeredLinks: [] };
  return { selection: { ...none, ...selection } };
}
