import { lodge } from '../harness/capacity';
import { eventually } from '../harness/eventually';
import { lot, Market, offer } from '../harness/market';
import { call } from '../harness/routes';
import { HTTP, SOCKET, type User } from '../harness/user';
import { Canaries } from './access/canaries';
import { plant, RETRY_KEY } from './access/plant';
import { Scene } from './access/scene';
import { sweep, type Page } from './access/sweep';

/*
 * CEDAR and ELM send canaries, which lose to ASH in a trade auction and a capacity auction.
 * The tests follow one another.
 */
jest.setTimeout(300_000);

const market = new Market();
const scene = new Scene(market);
const canaries = new Canaries();
let elm: User;
let outsiders: [string, User][], staff: [string, User][];
let before: Page[], after: Page[];

const isStanding = (name: string) => name.startsWith('standing');
const seenIn = (pages: Page[]) => canaries.in(pages.map(({ text }) => text).join('\n'));

function leaksIn(pages: Page[], isAllowed?: (name: string, page: Page) => boolean) {
  return pages.flatMap((page) =>
    canaries
      .in(page.text)
      .filter((name) => !isAllowed?.(name, page))
      .map((name) => `${page.role} sees "${name}" in ${page.url || page.route}`),
  );
}

beforeAll(async () => {
  await market.start();
  elm = await market.addParticipant('ELM');
  const { ash, owner, nobody } = market;
  outsiders = Object.entries({ participant: ash, owner, nobody });
  staff = ['admin', 'trader', 'analyst', 'approver', 'auditor'].map((role) => [role, market[role]]);
  await scene.open();
  for (const user of [market.cedar, elm]) await lodge(market, user, '900000000000.00');
  const { bidDeadline } = scene.has.auction;
  scene.has.cancelled = await market.open({
    ...{ test: true, bidDeadline, lots: [lot({ volumeMw: 90_000 })] },
  });
  await scene.bid();
  // What staff are mailed lands in the outbox and the catcher, which are swept.
  const everything = { emailAddress: 'desk@operator.example', emailEvents: ['*'] };
  await market.auditor.does('PUT', '/v1/me/notices', everything);
});

describe('before the deadline', () => {
  it('shows no bid to anyone else, staff included', async () => {
    before = await sweep(scene, [...outsiders, ['auditor', market.auditor]]);
    const live = await Promise.all([market.ash, market.trader].map((user) => user.connect()));
    await plant(scene, canaries, elm);
    await eventually(async () => {
      const mail = await market.admin.list('/v1/deliveries?eventType=default-bids.saved');
      expect(mail).toMatchObject([{ status: 'delivered' }]);
    }, 2000);
    await market.auditor.does('PUT', '/v1/me/notices', { emailEvents: [] });
    after = await sweep(scene, [...outsiders, ...staff]);
    expect(leaksIn(after)).toEqual([]);
    expect(live[1].events.map(({ type }) => type)).toContain('bids.submitted');
    expect(canaries.in(JSON.stringify(live.map(({ events }) => events)))).toEqual([]);
  });

  it('shows each bidder its own, in the same sweep', async () => {
    const pages = await sweep(scene, [
      ['participant', market.cedar],
      ['participant', elm],
    ]);
    expect(seenIn(pages)).toEqual(
      canaries.names.filter((name) => isStanding(name) || name === 'in a cancelled auction'),
    );
  });

  it('changes no total, count or credit figure that another can read', () => {
    const timeless = (text = '') => text.replace(/T\d\d:\d\d:[\d.]+Z/g, '');
    // Staff see who has submitted, and when. Anyone sees that the journal has grown.
    const WHO = /^socket|\/(submissions|journal|events|deliveries|outbox|mail|metrics|notices)/;
    const mayChange = ({ role, route }: Page) =>
      route === 'GET /v1/events/latest' || (role === 'auditor' && WHO.test(route));
    const now = new Map(after.map(({ role, url, text }) => [role + url, text]));
    const changed = before
      .filter(({ role, url, text }) => timeless(now.get(role + url)) !== timeless(text))
      .filter((page) => !mayChange(page));
    expect(changed.map(({ role, url }) => `${role} ${url}`)).toEqual([]);
  });

  it("gives a rival who uses the bidder's idempotency key its own reply", async () => {
    for (const [kind, { id }] of [
      ['trade', scene.has.auction],
      ['capacity', scene.has.sale],
    ] as const) {
      const reply = await SOCKET.submit(market.birch, id, [], `${RETRY_KEY} ${kind}`);
      expect(reply).toMatchObject({ status: 'positive', version: 1, bids: [] });
    }
  });

  it('refuses to clear, in words that hold no bid', async () => {
    const { auction, sale } = scene.has;
    for (const [path, input] of [
      [`${auction.path}/clear`],
      [`${sale.path}/clear`],
      [`${sale.path}/correction`, { reason: 'To look' }],
    ] as const) {
      const { body, text } = await call(market.trader, 'POST', path, input);
      expect([body.code, canaries.in(text)]).toEqual(['window-open', []]);
    }
  });
});

describe('after the deadline', () => {
  it('shows no bid to outsiders while the results are provisional', async () => {
    await scene.clear();
    const { volumeMw, price } = canaries.plant('late');
    const late = await HTTP.submit(market.cedar, scene.has.auction.id, [offer(volumeMw, price)]);
    expect(late.code).toBe('deadline-passed');
    const { path } = scene.has.cancelled;
    await market.trader.does('POST', `${path}/clear`);
    await market.trader.does('POST', `${path}/cancel`, { reason: 'Not needed' });
    expect(leaksIn(await sweep(scene, outsiders))).toEqual([]);
  });

  it('shows outsiders no losing bid but the anonymous capacity curve, through to an appeal', async () => {
    await scene.close();
    await scene.settleTrade();
    const pages = await sweep(scene, outsiders);
    const isCurve = ({ route }: Page) => route.includes('/capacity/public/auctions/{id}/bids');
    const isOnCurve = (name: string) => isStanding(name) && name.endsWith('capacity');
    expect(leaksIn(pages, (name, page) => isOnCurve(name) && isCurve(page))).toEqual([]);
    const curves = pages.filter(isCurve);
    expect(seenIn(curves)).toEqual(canaries.names.filter(isOnCurve));
    expect(curves.filter(({ text }) => /ASH|CEDAR|ELM/.test(text))).toEqual([]);
  });

  it('shows staff the bids that were cleared, and none that was replaced or refused', async () => {
    expect(seenIn(await sweep(scene, [['auditor', market.auditor]]))).toEqual(
      canaries.names.filter((name) => isStanding(name) || name === 'in a cancelled auction'),
    );
  });

  it("publishes only a closed auction's last bids, once publishing is on", async () => {
    await market.admin.does('PATCH', '/v1/settings', { publishBids: true });
    const pages = await sweep(scene, [['nobody', market.nobody]]);
    expect(seenIn(pages)).toEqual(canaries.names.filter(isStanding));
  });
});

it("writes no bid to the server's output", () => {
  const { stdout, stderr } = market.server.output;
  expect(canaries.in(stdout + stderr)).toEqual([]);
});

// Last, as a log may hold what was searched for.
it('finds no bid by a search of the journal', async () => {
  const search = (text: string) => market.auditor.list(`/v1/journal?text=${text}`);
  expect(await search('CEDAR')).not.toEqual([]);
  expect(canaries.in(JSON.stringify(await market.auditor.list('/v1/journal')))).toEqual([]);
  for (const { path } of [scene.has.auction, scene.has.sale]) {
    const [{ price }] = (await market.cedar.get(`${path}/bids`)).bids;
    expect(await search(price)).toEqual([]);
  }
});
