import { addParties, LinkMonth, partyNamed, SETTLEMENT } from '../../harness/back-office';
import { invoice } from '../../harness/back-office';
import { announce, bid, CORRIDOR, lodge } from '../../harness/capacity';
import { HOUR, lot, offer, type Market } from '../../harness/market';
import { CAPACITY, grant, RightsDay } from '../../harness/rights';
import { TradingDesk } from '../../harness/trading-month';

export const MONTH = '2040-01';
export const DAY = '2040-01-14';
export const PLAN = 'NEMO/to-gb/2041';
/** Large, so that a bid's volume can be a number that occurs nowhere else. */
const VOLUME_MW = 90_000;

export const BAND = { ...CORRIDOR, ...HOUR, volumeMw: 10 };
export const CLAIM = { reason: 'Too low', evidence: 'Our own figures' };
export const APPEAL = { obviousError: 'A digit fell out', seriousConsequences: 'A loss' };

/**
 * A month in which ASH and the owner of Nemo Link come to have a record of every kind. Its stages
 * follow one another. ASH wins all of both auctions, and BIRCH takes no part.
 */
export class Scene {
  /** The records, by kind. */
  has: Record<string, Record<string, string>> = {};

  constructor(readonly market: Market) {}

  /** Leaves a trade auction and a capacity auction open, with no bids. */
  async open() {
    const { market, has } = this;
    const { admin, ash } = market;
    await market.advanceTo('2039-12-01T09:00:00Z');
    await addParties(market, 'NEMO');
    await admin.does('PUT', `${SETTLEMENT}/parties/participant:ASH`, partyNamed('ASH'));
    await admin.does('PUT', '/v1/ecvn-settings', { senderId: 'SO', recipientId: 'X', live: false });
    const authorisation = { authorisationId: '12', authorisationKey: '34', operatorIsParty: 2 };
    await admin.does('PUT', '/v1/participants/ASH/ecvn-authorisation', authorisation);
    const facts = { regime: 'explicit', totalLoss: '0', lossFallsAt: 'both-ends' };
    const link = { ...facts, capacityMw: 100_000, lossConfirmed: true };
    await admin.does('PUT', '/v1/interconnectors/NEMO/facts/2039-01-01', link);
    const yearlyRatios = [{ product: 'yearly', ratio: '1' }];
    await admin.does('PUT', `${CAPACITY}/ratios/NEMO/to-gb/2041-01-01`, { yearlyRatios });
    await admin.does('PUT', `${CAPACITY}/plans/${PLAN}`, { yearlyNtcMw: 1000 });
    await lodge(market, ash, '900000000000.00');

    await grant(market, { period: MONTH }, '4.00', [ash, 500]);
    const opensAt = '2039-12-10T09:00:00Z';
    const bidDeadline = '2039-12-10T12:00:00Z';
    const week = { product: 'weekly', period: '2040-W02', offeredMw: VOLUME_MW };
    has.sale = await announce(market, { ...week, opensAt, bidDeadline, contestationMinutes: 60 });
    await ash.does('POST', `${has.sale.path}/returns`, { volumeMw: 100 });
    await market.advanceTo(opensAt);
    has.auction = await market.open({ bidDeadline, lots: [lot({ volumeMw: VOLUME_MW })] });
  }

  async bid() {
    const [{ ash }, { auction, sale }] = [this.market, this.has];
    await ash.does('PUT', `${auction.path}/bids`, { bids: [offer(VOLUME_MW, '100.00')] });
    await ash.does('PUT', `${sale.path}/bids`, { bids: [bid(VOLUME_MW + 100, '9000.00')] });
    const defaults = { bids: [bid(5, '1.00')] };
    await ash.does('PUT', `${CAPACITY}/default-bids/NEMO/to-gb/yearly`, defaults);
    await ash.does('PUT', '/v1/participants/ASH/limits', { maxVolumeMw: VOLUME_MW });
  }

  async clear() {
    const [{ ash, trader }, { auction, sale }] = [this.market, this.has];
    await this.market.advanceTo(auction.bidDeadline);
    await trader.does('POST', `${auction.path}/clear`);
    await trader.does('POST', `${sale.path}/clear`);
    const { id } = await ash.does('POST', `${sale.path}/contestations`, { reason: 'Too dear' });
    const decision = { status: 'rejected', answer: 'It is the price' };
    await trader.does('POST', `${sale.path}/contestations/${id}/decision`, decision);
  }

  async close() {
    const [{ ash, trader }, has] = [this.market, this.has];
    await trader.does('POST', `${has.auction.path}/close`);
    await this.market.advanceTo('2039-12-10T14:00:00Z');
    await trader.does('POST', `${has.sale.path}/finalise`);
    [has.trade] = await ash.list('/v1/trades');
    [has.notification] = await ash.list('/v1/contract-notifications');
    const ask = (user) => {
      const request = { type: 'cancellation', reason: 'A platform is down', volumeMw: 1 };
      return user.does('POST', `/v1/trades/${has.trade.id}/requests`, request);
    };
    has.ownRequest = await ask(ash);
    await trader.does('POST', `/v1/trade-requests/${has.ownRequest.id}/refuse`, { reason: 'No' });
    has.operatorsRequest = await ask(trader);
  }

  async useRights() {
    const { market, has } = this;
    const { ash } = market;
    const day = new RightsDay(market, DAY);
    has.transfer = await ash.does('POST', `${CAPACITY}/transfers`, { ...BAND, receiver: 'CEDAR' });
    const standing = { ...CORRIDOR, timeframe: 'intraday', maxMw: 5 };
    has.standing = await ash.does('PUT', `${CAPACITY}/standing-nominations`, standing);
    await day.nominate(ash, [{ ...HOUR, volumeMw: 400 }]).expect(200);
    await day.pass('long-term');
    [has.document] = await ash.list(`${CAPACITY}/rights-documents?day=${DAY}`);
    await day.limit(HOUR, 300);
    has.curtailment = await day.curtail(HOUR);
    await day.limit({ ...HOUR, start: '2040-01-14T17:30:00Z' }, 200);
    const flow = { ...BAND, participant: 'ASH', madeAt: await market.now() };
    await market.owner.does('POST', '/v1/nominations', { nominations: [flow] });
  }

  /** ASH delivers nothing, and appeals. The appeal stays open. */
  async settleTrade() {
    const { market, has } = this;
    const { ash, analyst } = market;
    const desk = new TradingDesk(market);
    await market.advanceTo('2040-02-02T09:00:00Z');
    await desk.complete(DAY);
    const trade = has.trade.id;
    has.appeal = await ash.does('POST', `${SETTLEMENT}/appeals`, { trade, ...APPEAL });
    [has.statement] = await desk.run(MONTH, 'ASH');
    [has.invoice] = await invoice(market, has.statement as never);
    has.dispute = await ash.does('POST', `${has.statement.path}/disputes`, { trade, ...CLAIM });
    has.file = await this.addFile(ash, has.dispute);
    await analyst.does('POST', `${SETTLEMENT}/capacity-runs`, { month: MONTH });
  }

  async settleLink() {
    const { market, has } = this;
    const { admin, analyst, owner } = market;
    const link = await new LinkMonth(market, '2001-01').begin();
    await link.limit(900);
    await link.prices();
    has.ownersStatement = await link.run();
    [has.ownersInvoice] = await invoice(market, has.ownersStatement as never);
    has.ownersClaim = { ...link.hour, direction: 'to-gb', ...CLAIM };
    const disputes = `${has.ownersStatement.path}/disputes`;
    has.ownersDispute = await owner.does('POST', disputes, has.ownersClaim);
    has.ownersFile = await this.addFile(owner, has.ownersDispute);
    await admin.does('PUT', `${SETTLEMENT}/capacity-billing-terms/NEMO/2050-01-01`, {});
    has.icf = await analyst.does('POST', `${SETTLEMENT}/icf`, {
      ...{ interconnector: 'NEMO', assessment: 'default', currency: 'GBP', amount: '-100' },
      measurement: { start: '2039-01-01', end: '2039-12-31' },
      settlement: { start: '2041-04-01', end: '2042-03-31' },
    });
  }

  private async addFile(user, { id }: Record<string, string>) {
    const reply = await user.upload(`${SETTLEMENT}/disputes/${id}/files?name=a.txt`, 'Figures');
    return reply.body.files[0];
  }
}
