import { SETTLEMENT } from '../../harness/back-office';
import { CAPACITY } from '../../harness/rights';
import { tradeStatusOf } from './accounts';
import { bidView } from './bidding';
import { saleStatusOf } from './capacity';
import { tradeView } from './merit-order';
import { balancesOf, soldWeeks, transferStatusOf } from './rights';
import { statusOf } from './trading';
import { hourFrom, iso, pounds } from './units';
import { standingOf, type World } from './world';

type Read = (path: string) => Promise<{ items; [field: string]: unknown }>;
/** Compares a part of the server's state, as one party sees it, with the model. */
export type View = (world: World, party: string, read: Read) => Promise<void>;

const sees = (party: string, ...codes: string[]) => party === 'staff' || codes.includes(party);

const participants: View = async (world, party, read) => {
  if (party === 'owner') return;
  const shown =
    party === 'staff'
      ? (await read('/v1/participants')).items
      : [await read(`/v1/participants/${party}`)];
  const own = world.participants.filter(({ code }) => sees(party, code));
  expect(shown).toMatchObject(own.map((each) => ({ code: each.code, status: standingOf(each) })));
};

const auctions: View = async (world, party, read) => {
  const { items } = await read('/v1/auctions?limit=5');
  expect(items.reverse()).toMatchObject(
    world.auctions.slice(-5).map((auction) => ({
      ...{ id: auction.id, status: statusOf(world, auction), bidDeadline: iso(auction.deadline) },
      lots: auction.lots.map(({ mw }) => ({ volumeMw: mw })),
    })),
  );
  if (party !== 'staff') expect(JSON.stringify(items)).not.toMatch(/reservePrice|priority/);
};

const bids: View = async (world, party, read) => {
  if (party === 'owner') return;
  for (const { id, sets } of world.auctions.slice(-2)) {
    if (party === 'staff') {
      const { items } = await read(`/v1/auctions/${id}/submissions`);
      const versions = items.map(({ participant, version }) => [participant, version]);
      expect(versions.sort()).toEqual([...sets].map(([code, set]) => [code, set.version]).sort());
    } else {
      const { version = 0, bids: own = [] } = sets.get(party) ?? {};
      expect(await read(`/v1/auctions/${id}/bids`)).toEqual({ version, bids: own.map(bidView) });
    }
  }
};

const trades: View = async (world, party, read) => {
  expect((await read('/v1/trades')).items).toMatchObject(
    world.trades
      .filter(({ participant }) => sees(party, participant))
      .map((trade) => ({ ...tradeView(trade), status: tradeStatusOf(world, trade) })),
  );
};

/** Also learns their ids. */
const statements: View = async (world, party, read) => {
  const { items } = await read(`${SETTLEMENT}/statements?kind=trades`);
  const own = world.statements.filter(({ code }) => sees(party, code));
  expect(items).toHaveLength(own.length);
  for (const statement of own) {
    const { code, month, revision, status, blocked, total } = statement;
    const shown = items.find(
      (each) =>
        each.party === `participant:${code}` && each.period === month && each.revision === revision,
    );
    expect(shown).toMatchObject({ status, blocked, totals: { GBP: pounds(total) } });
    statement.id = shown.id;
  }
};

const invoices: View = async (world, party, read) => {
  expect((await read(`${SETTLEMENT}/invoices`)).items.reverse()).toMatchObject(
    world.invoices
      .filter(({ code }) => sees(party, code))
      .map(({ number, total, left }) => ({
        number,
        total: pounds(total),
        outstanding: pounds(left),
      })),
  );
};

const sales: View = async (world, _party, read) => {
  const { items } = await read(`${CAPACITY}/auctions`);
  expect(items.map(({ id, status }) => [id, status]).sort()).toEqual(
    world.sales.map((sale) => [sale.id, saleStatusOf(world, sale)]).sort(),
  );
};

/** The owner sees every holder on its link. */
const rights: View = async (world, party, read) => {
  const isShown = (...codes: string[]) => party === 'owner' || sees(party, ...codes);
  for (const sale of soldWeeks(world).slice(-2)) {
    const filter = new URLSearchParams({ interconnector: 'NEMO', ...hourFrom(sale.at) });
    const holders = [...sale.rights.keys()].filter((code) => isShown(code)).sort();
    expect((await read(`${CAPACITY}/rights?${filter}`)).items).toMatchObject(
      holders.map((code) => balancesOf(world, sale, code)),
    );
  }
  expect((await read(`${CAPACITY}/transfers`)).items.reverse()).toMatchObject(
    world.transfers
      .filter(({ sender, receiver }) => isShown(sender.code, receiver.code))
      .map((transfer) => ({ id: transfer.id, status: transferStatusOf(world, transfer) })),
  );
};

export const VIEWS = { participants, auctions, bids, trades, statements, invoices, sales, rights };
