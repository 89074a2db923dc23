import { partyNamed, SETTLEMENT, statementOfJob } from './back-office';
import { lot, type Market } from './market';
import type { User } from './user';

type Offer = [User, number, string];

/** Trades of one hour, from 17:00 UTC on BritNed, at a default price of 75. */
export class TradingDesk {
  constructor(readonly market: Market) {}

  async addParties() {
    for (const code of ['ASH', 'BIRCH', 'CEDAR']) {
      const path = `${SETTLEMENT}/parties/participant:${code}`;
      await this.market.admin.does('PUT', path, partyNamed(code));
    }
  }

  /** Opens at 09:00 on the day, for 100 MW, with each user's bid in. */
  async open(day: string, offers: Offer[], changes = {}) {
    await this.market.advanceTo(`${day}T09:00:00Z`);
    const hour = { start: `${day}T17:00:00Z`, end: `${day}T18:00:00Z` };
    const only = lot({ volumeMw: 100, interconnectors: ['BN'], ...hour, ...changes });
    const auction = await this.market.open({ lots: [only] });
    const { start, end, interconnectors, direction } = only;
    for (const [user, volumeMw, price] of offers) {
      const type = direction === 'buy' ? 'offer' : 'bid';
      const bids = [{ type, volumeMw, price, start, end, interconnectors }];
      await user.does('PUT', `${auction.path}/bids`, { bids });
    }
    return auction;
  }

  /** Gives the first trade. */
  async close(auction) {
    await this.market.advanceTo(auction.bidDeadline);
    await this.market.close(auction);
    return (await this.market.trader.list(`/v1/trades?auction=${auction.id}`))[0];
  }

  async trade(day: string, offers: Offer[], changes = {}) {
    return this.close(await this.open(day, offers, changes));
  }

  async nominate(trade, volumeMw: number, changes = {}) {
    const { participant, interconnector, start, end } = trade;
    await this.market.admin.does('POST', '/v1/sandbox/clock', { advanceSeconds: 60 });
    const direction = trade.direction === 'buy' ? 'to-gb' : 'from-gb';
    const flow = { participant, interconnector, direction, start, end, volumeMw };
    const nominations = [{ ...flow, madeAt: await this.market.now(), ...changes }];
    await this.market.analyst.does('POST', '/v1/nominations', { nominations });
  }

  complete(from: string, to = from) {
    const days = { interconnector: 'BN', from, to };
    return this.market.analyst.does('POST', '/v1/nominations/completeness', days);
  }

  async run(month: string, participant?: string) {
    const body = { month, participant };
    const { jobs } = await this.market.analyst.does('POST', `${SETTLEMENT}/trade-runs`, body);
    return Promise.all(jobs.map(({ id }) => statementOfJob(this.market, id)));
  }
}
