import { CORRIDOR } from '../../harness/capacity';
import { CAPACITY } from '../../harness/rights';
import { hourFrom, iso, MINUTE, sum } from './units';
import { standingOf, urgency, type Operation, type World } from './world';

/** Off the half hour, so that the real clock's ticking decides no expiry. */
export const CONFIRMATION_MINUTES = 255;

export const soldWeeks = ({ sales }: World) => sales.filter(({ rights }) => rights?.size > 0);
const heldBy = (sale, code: string) => sale.rights.get(code) ?? 0;

export function transferStatusOf({ now }: World, { ended, confirmBy }) {
  return ended ?? (now < confirmBy ? 'proposed' : 'expired');
}

/** At the gate a nomination falls to what is held, and the rest lapses. */
export function balancesOf({ now }: World, sale, participant: string) {
  const held = heldBy(sale, participant);
  const nominatedMw = now < sale.gate ? 0 : Math.min(held, sale.nominations.get(participant) ?? 0);
  const openMw = now < sale.gate ? held : 0;
  return { participant, openMw, nominatedMw, lapsedMw: held - openMw - nominatedMw };
}

function standingRefusals(...participants) {
  const standings = participants.map(standingOf);
  return {
    suspended: standings.includes('suspended'),
    'not-registered': standings.includes('onboarding'),
  };
}

export const RIGHTS: Operation[] = [
  {
    name: 'offer rights',
    roles: ['participant'],
    weight: (world) => urgency(soldWeeks(world), (s) => world.now < s.transferDeadline, 4),
    plan(world, dice) {
      const sale = dice.prefer(soldWeeks(world), (each) => world.now < each.transferDeadline);
      const sender = dice.prefer(world.bidders, ({ code }) => heldBy(sale, code));
      const receiver = dice.prefer(world.bidders, (each) => each !== sender && each.registered);
      const promised = world.transfers
        .filter((each) => each.sale === sale && each.sender === sender)
        .filter((each) => transferStatusOf(world, each) === 'proposed');
      const free = heldBy(sale, sender.code) - sum(promised.map(({ mw }) => mw));
      const mw = Math.max(1, dice.pick([3, 7, free, free + 1]));
      const mayReceive = standingOf(receiver) === 'registered' && receiver.links.includes('NEMO');
      return {
        method: 'POST',
        path: `${CAPACITY}/transfers`,
        body: { ...CORRIDOR, ...hourFrom(sale.at), volumeMw: mw, receiver: receiver.code },
        party: sender.code,
        refusals: {
          ...standingRefusals(sender),
          'invalid-values': receiver === sender || !mayReceive,
          'too-late': world.now >= sale.transferDeadline,
          'insufficient-rights': mw > free,
        },
        apply({ id }) {
          const limit = world.now + CONFIRMATION_MINUTES * MINUTE;
          const confirmBy = Math.min(limit, sale.transferDeadline);
          world.transfers.push({ id, sale, sender, receiver, mw, confirmBy });
        },
      };
    },
  },
  {
    name: 'answer a transfer',
    roles: ['participant'],
    weight: (world) =>
      urgency(world.transfers, (t) => transferStatusOf(world, t) === 'proposed', 6),
    plan(world, dice) {
      const transfer = dice.prefer(
        world.transfers,
        (t) => transferStatusOf(world, t) === 'proposed',
      );
      const { id, sale, sender, receiver, mw } = transfer;
      const [verb, ending, due] = dice.pick([
        ...Array(3).fill(['confirm', 'confirmed', receiver]),
        ['decline', 'declined', receiver],
        ['withdraw', 'withdrawn', sender],
      ]);
      const caller = dice.prefer(world.bidders, (each) => each === due);
      const isParty = caller === sender || caller === receiver;
      const refusals = {
        ...(verb === 'confirm' && standingRefusals(sender, receiver)),
        'wrong-party': caller !== due,
        'too-late': transferStatusOf(world, transfer) === 'expired',
        'out-of-order': transfer.ended,
      };
      return {
        method: 'POST',
        path: `${CAPACITY}/transfers/${id}/${verb}`,
        party: caller.code,
        refusals: isParty ? refusals : { 'not-found': true },
        apply() {
          transfer.ended = ending;
          if (verb !== 'confirm') return;
          sale.rights.set(sender.code, heldBy(sale, sender.code) - mw);
          sale.rights.set(receiver.code, heldBy(sale, receiver.code) + mw);
        },
      };
    },
  },
  {
    name: 'nominate rights',
    roles: ['participant'],
    weight: (world) => urgency(soldWeeks(world), ({ gate }) => world.now < gate, 2.5),
    plan(world, dice) {
      const sale = dice.prefer(soldWeeks(world), ({ gate }) => world.now < gate);
      const { code } = dice.prefer(world.bidders, (each) => heldBy(sale, each.code));
      const held = heldBy(sale, code);
      const volumeMw = Math.max(1, dice.pick([5, held, held, held + 1]));
      const day = iso(sale.at).slice(0, 10);
      return {
        method: 'PUT',
        path: `${CAPACITY}/links/NEMO/days/${day}/gates/long-term/nominations`,
        body: { nominations: [{ direction: 'to-gb', ...hourFrom(sale.at), volumeMw }] },
        party: code,
        refusals: { 'gate-closed': world.now >= sale.gate, 'invalid-values': volumeMw > held },
        apply: () => sale.nominations.set(code, volumeMw),
      };
    },
  },
];
