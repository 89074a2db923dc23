import { SETTLEMENT } from '../../harness/back-office';
import { accountOf, deliveredMw, figuresOf, flowOf, latestOn } from './accounts';
import { markSettled, realTrades, runAccount } from './accounts';
import { DAY, hourFrom, iso, pounds, sum, ukDay } from './units';
import { urgency, type Key, type Operation, type World } from './world';

const canComplete = (world: World) => (trade) =>
  deliveredMw(world, trade) === null && ukDay(trade.lot.at) < ukDay(world.now);

const needsRun = (world: World) => (trade) => {
  const latest = latestOn(world, accountOf(trade));
  return !figuresOf(world, accountOf(trade)).blocked && (!latest || latest.blocked);
};

/** A step that takes a statement from some statuses to the next. */
function step(name: string, role: string, from: string[], weight: number, more): Operation {
  const isReady = ({ status, blocked }) => from.includes(status) && !blocked;
  return {
    name: `${name} a statement`,
    roles: [role],
    weight: ({ statements }) => urgency(statements, isReady, weight),
    plan(world, dice) {
      const statement = dice.prefer(world.statements, isReady);
      const { body, isOwnWork, apply } = more(statement, world);
      return {
        method: 'POST',
        path: `${SETTLEMENT}/statements/${statement.id}/${name}`,
        body,
        refusals: (key) => ({
          'statement-blocked': statement.blocked,
          'out-of-order': !from.includes(statement.status),
          'own-work': isOwnWork?.(key),
        }),
        apply,
      };
    },
  };
}

/** One document, for whatever of the account is not yet invoiced, with the next number. */
function issue(world: World, statement, reply) {
  const { account, code } = statement;
  const earlier = world.invoices.filter((invoice) => invoice.account === account);
  const total = statement.total - sum(earlier.map((invoice) => invoice.total));
  const number = `SO-${String(world.invoices.length + 1).padStart(6, '0')}`;
  statement.status = 'invoiced';
  expect(reply.invoices).toMatchObject(total === 0 ? [] : [{ number, total: pounds(total) }]);
  if (total !== 0) {
    world.invoices.push({ number, account, code, total, left: Math.abs(total) });
    world.tell('invoice.issued', code);
  }
  markSettled(world, code);
}

export const BACK_OFFICE: Operation[] = [
  {
    name: 'nominate a trade',
    roles: ['trader', 'analyst'],
    weight: (world) => (realTrades(world).length > 0 ? 3 : 0),
    plan(world, dice) {
      const trade = dice.pick(realTrades(world));
      const { participant, link: interconnector, lot, auction } = trade;
      const volumeMw = dice.pick([trade.mw, trade.mw, trade.mw - 1, 200, 0, -1]);
      // Made at the same time as the flow's last one, it restates that.
      const flow = { participant, interconnector, ...hourFrom(lot.at), volumeMw };
      const direction = lot.direction === 'buy' ? 'to-gb' : 'from-gb';
      return {
        method: 'POST',
        path: '/v1/nominations',
        body: { nominations: [{ ...flow, direction, madeAt: iso(auction.deadline) }] },
        refusals: { 'invalid-values': volumeMw < 0 },
        apply: () => world.nominations.set(flowOf(trade), volumeMw),
      };
    },
  },
  {
    name: 'mark days complete',
    roles: ['trader', 'analyst'],
    weight: (world) => urgency(realTrades(world), canComplete(world), 4),
    plan(world, dice) {
      const { link, lot } = dice.prefer(realTrades(world), canComplete(world));
      const days = Array.from({ length: 10 }, (_, n) => ukDay(lot.at + n * DAY)).filter(
        (day, n) => n === 0 || day < ukDay(world.now),
      );
      const [from, to] = [days[0], dice.chance(0.25) ? ukDay(world.now + 9 * DAY) : days.at(-1)];
      return {
        method: 'POST',
        path: '/v1/nominations/completeness',
        body: { interconnector: link, from, to },
        refusals: {
          'too-early': to >= ukDay(world.now),
          'invalid-values': to < from || Date.parse(to) - Date.parse(from) >= 400 * DAY,
        },
        apply: () => days.forEach((day) => world.completeDays.add(`${link} ${day}`)),
      };
    },
  },
  {
    name: 'run a month',
    roles: ['analyst'],
    weight: (world) => urgency(realTrades(world), needsRun(world), 4),
    plan(world, dice) {
      const account = accountOf(dice.prefer(realTrades(world), needsRun(world)));
      const [code, month] = account.split(' ');
      const participant = dice.pick([code, code, code, undefined, 'NOBODY']);
      const all = realTrades(world).map(accountOf);
      const accounts = participant ? [account] : [...new Set(all)].filter((a) => a.endsWith(month));
      return {
        method: 'POST',
        path: `${SETTLEMENT}/trade-runs`,
        body: { month, participant },
        refusals: { 'invalid-values': participant === 'NOBODY' },
        apply({ jobs }, { person }) {
          expect(jobs).toHaveLength(accounts.length);
          for (const each of accounts.sort()) runAccount(world, each, person);
        },
      };
    },
  },
  step('review', 'analyst', ['preliminary'], 5, (statement) => ({
    apply: (_, { person }: Key) =>
      Object.assign(statement, { status: 'reviewed', reviewedBy: person }),
  })),
  step('approve', 'approver', ['reviewed'], 6, (statement) => ({
    isOwnWork: ({ person }: Key) => [statement.ranBy, statement.reviewedBy].includes(person),
    apply: () => (statement.status = 'approved'),
  })),
  step('return', 'approver', ['reviewed', 'approved'], 1.5, (statement) => ({
    body: { reason: 'Look again' },
    apply: () => (statement.status = 'preliminary'),
  })),
  step('invoice', 'analyst', ['approved'], 8, (statement, world) => ({
    apply: (reply) => issue(world, statement, reply),
  })),
  {
    name: 'record a payment',
    roles: ['analyst'],
    weight: ({ invoices }) => urgency(invoices, ({ left }) => left > 0, 5),
    plan(world, dice) {
      const invoice = dice.prefer(world.invoices, ({ left }) => left > 0);
      const { left, total, number, code } = invoice;
      const pence = dice.pick([left, left, Math.floor(left / 2), left + 1, -1]);
      return {
        method: 'POST',
        path: `${SETTLEMENT}/invoices/${number}/payments`,
        body: { paidOn: ukDay(world.now), amount: pounds(pence), reference: 'BACS' },
        refusals: { 'invalid-values': !pence || pence > left || left - pence > Math.abs(total) },
        apply(reply) {
          invoice.left -= pence;
          world.tell('invoice.payment-recorded', code);
          markSettled(world, code);
          expect(reply.outstanding).toBe(pounds(invoice.left));
        },
      };
    },
  },
];
