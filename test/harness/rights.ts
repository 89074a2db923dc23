import { bid, sell } from './capacity';
import { query } from './database';
import type { Market } from './market';
import type { User } from './user';

export const CAPACITY = '/v1/capacity';

/** Sells each user its MW at one price, in an auction that offers just that much. */
export function grant(
  market: Market,
  specification: Record<string, unknown>,
  price: string,
  ...volumes: [User, number, object?][]
) {
  const offeredMw = volumes.reduce((total, [, volumeMw]) => total + volumeMw, 0);
  const sets = volumes.map(([user, mw, when]): [User, object[]] => [user, [bid(mw, price, when)]]);
  const offer = { product: 'monthly', offeredMw, reservePrice: price, ...specification };
  return sell(market, offer, ...sets);
}

/** One link's CET day, as its users reach it. */
export class RightsDay {
  readonly path: string;

  constructor(
    readonly market: Market,
    readonly day: string,
    readonly interconnector = 'NEMO',
  ) {
    this.path = `${CAPACITY}/links/${interconnector}/days/${day}`;
  }

  /** Between two UTC times of this date. */
  span(from: string, to: string) {
    return { start: `${this.day}T${from}:00Z`, end: `${this.day}T${to}:00Z` };
  }

  read() {
    return this.market.auditor.get(this.path);
  }

  async pass(name: string, deadline = 'closesAt') {
    const { gates } = await this.read();
    await this.market.advanceTo(gates.find(({ gate }) => gate === name)[deadline]);
  }

  nominations(gate = 'long-term') {
    return `${this.path}/gates/${gate}/nominations`;
  }

  nominate(user: User, lines: object[], gate = 'long-term') {
    const nominations = lines.map((line) => ({ direction: 'to-gb', ...line }));
    return user.send('PUT', this.nominations(gate), { nominations });
  }

  /** Each holder's balances, leaving out those that are 0. */
  async holdings(when: object, direction = 'to-gb') {
    const filter = new URLSearchParams({ interconnector: this.interconnector, direction, ...when });
    const rows = await this.market.auditor.list(`${CAPACITY}/rights?${filter}`);
    return rows.map((row) => {
      const balances = Object.entries(row).filter(([name, mw]) => name.endsWith('Mw') && mw);
      return [row.participant, ...balances.map(([name, mw]) => `${name.slice(0, -2)} ${mw}`)].join(
        ', ',
      );
    });
  }

  /** What the back office has been told, oldest first. */
  statements() {
    return query(
      this.market.databaseUrl,
      `SELECT (data->>'complete')::boolean AS complete, detail FROM platform.journal
       WHERE type = 'rights.day-stated' AND data->>'day' = '${this.day}'
         AND data->>'interconnector' = '${this.interconnector}' ORDER BY seq`,
    );
  }

  /** The claims last stated for the time unit that starts then. */
  async claims({ start }: { start: string }) {
    await this.read();
    // Reading the journal numbers its newest entries.
    await this.market.auditor.get('/v1/events?limit=1');
    const { claims } = (await this.statements()).at(-1).detail;
    return claims
      .filter((claim) => claim.start === start)
      .map(
        (c) =>
          `${c.participant} ${c.reason} ${c.volumeMw} MW ${c.minutes} min ${c.basis} ${c.originalPrice}`,
      );
  }

  limit(when: object, capabilityMw: number | null, change = {}) {
    const path = `${CAPACITY}/links/${this.interconnector}/capability-changes`;
    const body = { direction: 'to-gb', ...when, capabilityMw, ...change };
    return this.market.trader.does('POST', path, body);
  }

  /** Gives the preview, and the `request` that would confirm it. */
  async preview(when: object) {
    const scope = { interconnector: this.interconnector, ...when };
    const path = `${CAPACITY}/curtailments/preview?${new URLSearchParams(scope)}`;
    const preview = await this.market.trader.get(path);
    return { ...preview, request: { ...scope, digest: preview.digest } };
  }

  async curtail(when: object) {
    const { request } = await this.preview(when);
    return this.market.trader.does('POST', `${CAPACITY}/curtailments`, request);
  }
}

/** Each period's stage and reason, then each holder's cuts: open, lapsed and nominated. */
export function cutsOf({ periods }) {
  return periods.map(({ stage, reason, holders }) => [
    `${stage} ${reason}`,
    ...holders.map((h) => `${h.participant} ${h.openCutMw} ${h.lapsedCutMw} ${h.nominatedCutMw}`),
  ]);
}

export async function told(user: User, type: string, wanted = {}) {
  const events = await user.list('/v1/events');
  const isWanted = (data) => Object.entries(wanted).every(([name, value]) => data[name] === value);
  return events
    .filter((event) => event.type === type && isWanted(event.data))
    .map(({ data }) => data);
}
