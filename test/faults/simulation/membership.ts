import { LINKS, replaceSet, standingOf, urgency, type Operation, type World } from './world';

const ALL_LINKS = [...LINKS, 'NEMO'];
const STAFF = ['admin', 'trader', 'analyst', 'approver', 'auditor'];

/** Its bids leave every live auction, which voids a result that they are in. */
function removeBids(world: World, code: string) {
  for (const auction of [...world.auctions, ...world.sales]) {
    if (auction.ended || !auction.sets.get(code)?.bids.length) continue;
    replaceSet(auction, code, []);
    auction.result = undefined;
    world.tell('bids.removed', code);
  }
}

const keyless = (world: World) => world.participants.filter((p) => !world.bidders.includes(p));

export const MEMBERSHIP: Operation[] = [
  {
    name: 'add a participant',
    roles: ['admin'],
    weight: ({ participants }) => (participants.length < 5 ? 2 : 0.4),
    plan(world, dice) {
      const code = dice.pick(['ASH', 'ELM', 'FIR', 'GORSE']);
      const links = dice.pick([ALL_LINKS, ALL_LINKS, ['BN'], ['IFA1', 'NEMO'], ['XX']]);
      return {
        method: 'POST',
        path: '/v1/participants',
        body: { code, name: `${code} (invented)`, interconnectors: links, emailDomains: [] },
        refusals: {
          'already-exists': world.participant(code),
          'invalid-values': links[0] === 'XX',
        },
        apply(reply) {
          world.participants.push({ code, links });
          world.tell('participant.added', code);
          expect(reply).toMatchObject({ code, status: 'onboarding' });
        },
      };
    },
  },
  {
    name: 'register',
    roles: ['admin'],
    weight: ({ participants }) => urgency(participants, (p) => !p.registered, 1.5),
    plan(world, dice) {
      const participant = dice.prefer(world.participants, (p) => !p.registered);
      const { code } = participant;
      const testTradePassedOn = dice.pick([undefined, '2039-01-02', '2039-01-02', '2999-01-01']);
      const hasTraded = world.trades.some((trade) => trade.test && trade.participant === code);
      return {
        method: 'POST',
        path: `/v1/participants/${code}/registration`,
        body: { gtmaSignedOn: '2039-01-01', testTradePassedOn },
        refusals: {
          'test-trade-needed': !testTradePassedOn && !hasTraded,
          'invalid-values': testTradePassedOn === '2999-01-01',
        },
        apply(reply) {
          participant.registered = true;
          world.tell('participant.registered', code);
          expect(reply.status).toBe(standingOf(participant));
        },
      };
    },
  },
  {
    name: 'suspend',
    roles: ['admin', 'trader'],
    weight: () => 1.2,
    plan(world, dice) {
      const participant = dice.pick(world.participants);
      return {
        method: 'POST',
        path: `/v1/participants/${participant.code}/suspension`,
        body: { reason: 'Defaults' },
        refusals: { 'out-of-order': participant.suspended },
        apply() {
          participant.suspended = true;
          world.tell('participant.suspended', participant.code);
          removeBids(world, participant.code);
        },
      };
    },
  },
  {
    name: 'reinstate',
    roles: ['admin', 'trader'],
    weight: ({ participants }) => urgency(participants, (p) => p.suspended, 4),
    plan(world, dice) {
      const participant = dice.prefer(world.participants, (p) => p.suspended);
      return {
        method: 'POST',
        path: `/v1/participants/${participant.code}/reinstatement`,
        body: { remedy: 'Paid' },
        refusals: { 'out-of-order': !participant.suspended },
        apply(reply) {
          participant.suspended = false;
          world.tell('participant.reinstated', participant.code);
          expect(reply.status).toBe(standingOf(participant));
        },
      };
    },
  },
  {
    name: 'make a key',
    roles: ['admin'],
    weight: (world) => (keyless(world).length > 0 ? 6 : 1.5),
    plan(world, dice) {
      const codes = [...world.participants.map(({ code }) => code), 'NOBODY'];
      const code = keyless(world)[0]?.code ?? (dice.chance(0.5) ? dice.pick(codes) : undefined);
      const role = code ? 'participant' : dice.pick(STAFF);
      const [party, person] = [code ?? 'staff', dice.pick(['Test analyst', 'Test approver'])];
      return {
        method: 'POST',
        path: '/v1/api-keys',
        body: { name: person, role, participant: code },
        refusals: { 'invalid-values': code === 'NOBODY' },
        apply({ id, key: secret }) {
          const kept = !world.keys.some((key) => key.party === party);
          world.keys.push({ id, secret, role, party, kept, person });
          world.tell('api-key.created', party);
        },
      };
    },
  },
  {
    name: 'revoke a key',
    roles: ['admin'],
    weight: ({ keys }) => (keys.some((key) => !key.kept && !key.revoked) ? 1 : 0),
    plan(world, dice) {
      const spare = world.keys.filter(({ kept }) => !kept);
      const key = dice.chance(0.2) ? undefined : dice.prefer(spare, ({ revoked }) => !revoked);
      return {
        method: 'DELETE',
        path: `/v1/api-keys/${key?.id ?? 'none'}`,
        refusals: { 'not-found': !key },
        apply() {
          if (!key.revoked) world.tell('api-key.revoked', key.party);
          key.revoked = true;
        },
      };
    },
  },
];
