import { startTieline } from './cli';
import { createDatabase } from './database';
import { User } from './user';

export const ADMIN_KEY = 'an-administrator-key-used-only-in-tests';
export const LINKS = ['IFA1', 'IFA2', 'BN', 'NEMO', 'EL', 'VKL', 'NSL'];

export const HOUR = { start: '2040-01-14T17:00:00Z', end: '2040-01-14T18:00:00Z' };
export const NEXT_HOUR = { start: '2040-01-14T18:00:00Z', end: '2040-01-14T19:00:00Z' };

export function lot(changes = {}) {
  const delivery = { interconnectors: ['IFA1', 'BN'], ...HOUR };
  return { direction: 'buy', volumeMw: 300, ...delivery, defaultPrice: '75.00', ...changes };
}

export function offer(volumeMw: unknown, price: unknown, changes = {}) {
  return { type: 'offer', volumeMw, interconnectors: ['BN'], ...HOUR, price, ...changes };
}

export function minutesAfter(instant: string, minutes: number) {
  return new Date(Date.parse(instant) + minutes * 60_000).toISOString().replace('.000', '');
}

/** A sandbox run by the built command, with a key for each role and three invented participants. */
export class Market {
  databaseUrl: string;
  server: Awaited<ReturnType<typeof startTieline>>;
  nobody: User;
  admin: User;
  trader: User;
  analyst: User;
  approver: User;
  auditor: User;
  owner: User;
  ash: User;
  birch: User;
  cedar: User;

  async start(args: string[] = []) {
    this.databaseUrl = await createDatabase();
    this.server = await this.startInstance(args);
    this.nobody = new User(this.server.url);
    this.admin = new User(this.server.url, ADMIN_KEY);
    for (const role of ['trader', 'analyst', 'approver', 'auditor']) {
      this[role] = await this.addUser({ role });
    }
    this.owner = await this.addUser({ role: 'owner', interconnector: 'NEMO' });
    for (const name of ['ash', 'birch', 'cedar']) {
      this[name] = await this.addParticipant(name.toUpperCase());
    }
    return this;
  }

  startInstance(args: string[] = [], env = {}) {
    const settings = { DATABASE_URL: this.databaseUrl, TIELINE_ADMIN_KEY: ADMIN_KEY };
    return startTieline(['serve', '--sandbox', ...args], {
      ...settings,
      TIELINE_RATE_LIMIT: '0',
      ...env,
    });
  }

  get staff() {
    return [this.admin, this.trader, this.analyst, this.approver, this.auditor];
  }

  async addUser(holder: {
    role: string;
    name?: string;
    participant?: string;
    interconnector?: string;
  }) {
    const body = { name: `Test ${holder.role}`, ...holder };
    const { key } = await this.admin.does('POST', '/v1/api-keys', body);
    return new User(this.server.url, key, holder.participant);
  }

  async addParticipant(code: string, { registered = true, ...details } = {}) {
    const defaults = { name: `${code} (invented)`, interconnectors: LINKS, emailDomains: [] };
    await this.admin.does('POST', '/v1/participants', { code, ...defaults, ...details });
    if (registered) {
      const dates = { gtmaSignedOn: '2025-01-06', testTradePassedOn: '2025-01-13' };
      await this.admin.does('POST', `/v1/participants/${code}/registration`, dates);
    }
    return this.addUser({ role: 'participant', participant: code });
  }

  async now(): Promise<string> {
    return (await this.admin.get('/v1/sandbox/clock')).now;
  }

  /** The clock keeps ticking, so it ends a few milliseconds past the time. */
  async advanceTo(instant: string) {
    const advanceSeconds = (Date.parse(instant) - Date.parse(await this.now())) / 1000;
    await this.admin.does('POST', '/v1/sandbox/clock', { advanceSeconds });
  }

  /** Gives the auction, and its `path`. */
  async open(requirement = {}) {
    const body = { lots: [lot()], ...requirement };
    const auction = await this.trader.does('POST', '/v1/auctions', body);
    return { ...auction, path: `/v1/auctions/${auction.id}` };
  }

  /** An auction past its deadline, with each user's bids. */
  async process(requirement = {}, ...sets: [User, object[]][]) {
    const auction = await this.open(requirement);
    for (const [user, bids] of sets) await user.does('PUT', `${auction.path}/bids`, { bids });
    await this.advanceTo(auction.bidDeadline);
    return auction;
  }

  async close({ path }: { path: string }) {
    await this.trader.does('POST', `${path}/clear`);
    return this.trader.does('POST', `${path}/close`);
  }

  /** An auction from opening to close. */
  async run(requirement = {}, ...sets: [User, object[]][]) {
    const auction = await this.process(requirement, ...sets);
    return { ...auction, ...(await this.close(auction)) };
  }

  async cancelLiveAuctions() {
    for (const status of ['open', 'processing']) {
      for (const { id } of await this.trader.list(`/v1/auctions?status=${status}`)) {
        await this.trader.does('POST', `/v1/auctions/${id}/cancel`, { reason: 'The test is over' });
      }
    }
  }

  /** Every change is journalled, so a journal that has grown by refusals alone shows that nothing changed. */
  async journalLength() {
    // The back office has entries of its own to add, once it has caught up.
    await this.auditor.send('GET', '/v1/settlement/defaults?limit=1');
    const entries = await this.auditor.list('/v1/journal');
    return entries.filter(({ type }) => type !== 'bids.refused').length;
  }
}

/** One market for a file's tests, each of which starts with no live auction. */
export function useMarket() {
  const market = new Market();
  beforeAll(() => market.start());
  afterEach(async () => {
    await market.cancelLiveAuctions();
    // The server logs every error that it did not expect.
    expect(market.server.output.stderr).not.toContain('"level":"error"');
  });
  return market;
}
