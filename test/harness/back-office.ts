import { writeTemplate } from '#formats';
import { eventually } from './eventually';
import { minutesAfter, useMarket, type Market } from './market';

export const SETTLEMENT = '/v1/settlement';
export const DAY_AHEAD = { stage: 'day-ahead', limitsAt: 'D-1 09:00' };
export const INTRADAY = { stage: 'intraday', gate: 1, limitsAt: 'D-1 21:30' };
export const SOURCES = [
  ...['neso-limits', 'remote-limits', 'outages', 'tec-reductions'],
  ...['long-term-results', 'nominations'],
];

/** No losses, so that amounts can be worked in the head. */
export const TERMS = {
  marketTimeUnitMinutes: 60,
  stages: [DAY_AHEAD, INTRADAY],
  firmnessDeadline: 'D-1 11:00',
  imbalanceSign: 'position',
  sendingLoss: '0',
  receivingLoss: '0',
  paymentsFrom: '2000-01-01',
};

export function partyNamed(name: string, changes = {}) {
  const iban = 'GB82WEST12345698765432';
  return {
    name: `${name} (invented)`,
    address: ['1 Example Street', 'Exampleton'],
    vatNumber: 'GB000000000',
    accounts: ['EUR', 'GBP'].map((currency) => ({ currency, accountName: name, iban })),
    vat: { ntc: 'standard', 'case-by-case': 'outside-scope', icf: 'outside-scope' },
    ...changes,
  };
}

export function from(start: string, minutes = 60) {
  return { start, end: minutesAfter(start, minutes) };
}

/** One link's month, as its analyst works on it. `hour` is 17:00 UTC on the 14th. */
export class LinkMonth {
  readonly hour: { start: string; end: string };

  constructor(
    readonly market: Market,
    readonly month: string,
    readonly interconnector = 'NEMO',
    readonly zone = 'BE',
  ) {
    this.hour = from(`${month}-14T17:00:00Z`);
  }

  agree(terms = {}) {
    const path = `${SETTLEMENT}/agreements/${this.interconnector}/${this.month}-01`;
    return this.market.admin.does('PUT', path, { ...TERMS, ...terms });
  }

  /** From the evening before the month to a day or more after it. */
  declare(type: string, terms: object) {
    const start = minutesAfter(`${this.month}-01T00:00:00Z`, -120);
    const scope = { interconnector: this.interconnector, ...from(start, 745 * 60 + 120) };
    const body = { ...scope, ...terms };
    return this.market.analyst.does('POST', `${SETTLEMENT}/declarations/${type}`, body);
  }

  /** Rows are for this link, towards GB, in `hour`, unless they say otherwise. */
  async import(kind, ...rows: object[]) {
    const usual = { interconnector: this.interconnector, direction: 'to-gb', ...this.hour };
    const file = writeTemplate(kind, rows.map((row) => ({ ...usual, ...row })) as never);
    const reply = await this.market.analyst.upload(`${SETTLEMENT}/imports?name=${kind}.csv`, file);
    if (!reply.ok) throw new Error(reply.text);
    return reply.body;
  }

  /** An agreement, a rate of 1.2 and every source marked complete. */
  async begin(terms = {}, sources = SOURCES) {
    await this.agree(terms);
    await this.import('exchange-rates', { month: this.month, eurPerGbp: '1.2' });
    if (sources.length > 0) await this.declare('completeness', { sources });
    return this;
  }

  limit(toGbMw: number | null, changes = {}) {
    const row = { operator: 'neso', stage: 'day-ahead', toGbMw, fromGbMw: null };
    return this.import('ntc-limits', { ...row, ...changes });
  }

  /** The same price on both GB exchanges. The usual two give a spread of 40 EUR towards GB. */
  prices(gb = '100', remote = '80', changes = {}) {
    const quote = { zone: 'GB', currency: 'GBP', price: gb, volumeMwh: '1000', ...changes };
    return this.import(
      'auction' in changes ? 'intraday-prices' : 'day-ahead-prices',
      { ...quote, exchange: 'EPEX' },
      { ...quote, exchange: 'N2EX' },
      { zone: this.zone, currency: 'EUR', price: remote, ...changes },
    );
  }

  coverage() {
    const query = `interconnector=${this.interconnector}&month=${this.month}`;
    return this.market.analyst.get(`${SETTLEMENT}/coverage?${query}`);
  }

  async run() {
    const { interconnector, month } = this;
    const body = { interconnector, month };
    const { jobs } = await this.market.analyst.does('POST', `${SETTLEMENT}/runs`, body);
    return statementOfJob(this.market, jobs[0].id);
  }

  /** Runs the month, and takes its statement to the invoice. */
  async settle() {
    return invoice(this.market, await this.run());
  }
}

/** The statement, with its `path` and `lines`, and whether the job `changed` it. */
export async function statementOfJob({ analyst }: Market, id: string) {
  const job = await eventually(async () => {
    const found = await analyst.get(`/v1/jobs/${id}`);
    if (found.endedAt === null) throw new Error(`The job is still ${found.status}`);
    return found;
  }, 2000);
  if (job.error) throw new Error(job.error);
  const path = `${SETTLEMENT}/statements/${job.result.statement}`;
  const [statement, lines] = [await analyst.get(path), await analyst.list(`${path}/lines`)];
  return { ...statement, ...job.result, path, lines };
}

/** The statement of the run that a decision started. */
export async function latestRun(market: Market) {
  return statementOfJob(market, (await market.analyst.get('/v1/jobs?limit=1')).items[0].id);
}

export async function approve({ analyst, approver }: Market, { path }: { path: string }) {
  await analyst.does('POST', `${path}/review`);
  await approver.does('POST', `${path}/approve`);
}

export async function invoice(market: Market, statement: { path: string }) {
  await approve(market, statement);
  return (await market.analyst.does('POST', `${statement.path}/invoice`)).invoices;
}

/** Each line in a form that a test can read. */
export function amountsOf({ lines }) {
  return lines.map(({ method = 'other', amount, currency }) => `${method} ${amount} ${currency}`);
}

export async function addParties({ admin }: Market, ...links: string[]) {
  const issuing = { numberPrefix: 'SO', vatRate: '0.2' };
  await admin.does('PUT', `${SETTLEMENT}/parties/operator`, partyNamed('Operator', { issuing }));
  for (const link of links) {
    await admin.does('PUT', `${SETTLEMENT}/parties/owner:${link}`, partyNamed(`${link} Owner`));
  }
}

/** A market with an issuer and one owner, and a source of past months that no test has used. */
export function useBackOffice() {
  const market = useMarket();
  beforeAll(() => addParties(market, 'NEMO'));
  let used = 0;
  const freshMonth = (interconnector?: string, zone?: string) => {
    used += 1;
    const month = `${2001 + Math.floor(used / 4)}-${['01', '04', '07', '11'][used % 4]}`;
    return new LinkMonth(market, month, interconnector, zone);
  };
  return { market, freshMonth };
}
