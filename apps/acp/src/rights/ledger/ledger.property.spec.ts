import fc from 'fast-check';
import { Refusal } from '#domain';
import { capabilityIn } from '../curtailment/capability';
import { cut, cutLapsed, shortagesIn } from '../curtailment/shortage';
import { claimsIn } from '../days/claims';
import { closeGate, lapse } from '../gates/closing';
import { flowsIn } from '../nominations/flows';
import { holdingsIn } from './holdings';
import { Ledger } from './ledger';
import { intervalOf } from './movement';
import { allocate, giveBack, takeReturn, transferring } from './sales';

/** Three hourly time units, each of three ticks, so that a cut can cover part of one. */
const TICK = 20 * 60_000;
const TICKS = [0, 1, 2, 3, 4, 5, 6, 7, 8];
const START = Date.parse('2040-01-14T00:00:00Z');
const spanOf = ([first, last]) => ({ from: START + first * TICK, to: START + (last + 1) * TICK });
const WINDOW = spanOf([0, 8]);
const isAt = (tick) => (span) => span.from <= START + tick * TICK && START + tick * TICK < span.to;
const total = (items, mwOf = (item) => item.volumeMw) => items.reduce((a, b) => a + mwOf(b), 0);

const HOLDERS = ['ASH', 'BIRCH', 'CEDAR'];
const DIRECTIONS = ['to-gb', 'from-gb'];
const CUT = ['security', 'emergency', 'force-majeure'];

const range = (most) => fc.tuple(fc.nat(most), fc.nat(most)).map((ends) => ends.sort());
const units = range(2).map(([first, last]) => spanOf([3 * first, 3 * last + 2]));
const holder = fc.constantFrom(...HOLDERS);
const direction = fc.constantFrom('to-gb', 'to-gb', 'from-gb');
const timeframe = fc.constantFrom('long-term', 'long-term', 'day-ahead', 'intraday');
const mw = (max) => fc.integer({ min: 0, max });
const step = (type, fields) => fc.record({ type: fc.constant(type), ...fields });

const sale = step('sell', {
  ...{ direction, timeframe, span: units, price: fc.constantFrom('0.00', '4.20', '7.00') },
  volumes: fc.tuple(mw(90), mw(90), mw(90)),
});
const operation = fc.oneof(
  sale,
  step('transfer', { holder, receiver: holder, direction, timeframe, span: units, mw: mw(50) }),
  step('return', { holder, direction, mw: mw(40) }),
  step('resell', { holder, direction, mw: mw(60) }),
  step('cancel-auction', { direction }),
  step('close', {
    timeframe,
    sets: fc.array(fc.record({ holder, direction, span: units, mw: mw(120) }), { maxLength: 5 }),
    percent: mw(100),
  }),
  step('cancel-gate', { timeframe }),
  step('cancel-fallback', { direction }),
  step('curtail', {
    ...{ direction, span: range(8).map(spanOf), reason: fc.constantFrom(...CUT) },
    capabilityMw: mw(400).map((halves) => halves / 2),
  }),
);

/** Keeps its own account of what was sold and handed over, without reading the ledger. */
class World {
  ledger = new Ledger(WINDOW);
  sold = [];
  owned = [];
  auctions = 0;

  offer(direction, timeframe, span, auction) {
    const product = timeframe === 'long-term' ? 'monthly' : timeframe;
    return { interconnector: 'NEMO', direction, product, auction, ...intervalOf(span) };
  }

  /** The auction that takes returns in one direction, until it ends. */
  round = { 'to-gb': 0, 'from-gb': 0 };
  resale(direction) {
    return this.offer(direction, 'long-term', WINDOW, `${direction}-${this.round[direction]}`);
  }

  award(offer, span, price, volumes) {
    const awards = volumes.map(([participant, volumeMw]) => {
      return { participant, blocks: [{ ...intervalOf(span), volumeMw, price }] };
    });
    const resales = allocate(this.ledger, offer, awards, 0);
    for (const [holder, volumeMw] of volumes) {
      this.sold.push({ ...span, auction: offer.auction, price, volumeMw });
      this.owned.push({ ...span, holder, direction: offer.direction, volumeMw });
    }
    return resales;
  }

  sell({ direction, timeframe, span, price, volumes }) {
    const offer = this.offer(direction, timeframe, span, `sale-${this.auctions++}`);
    const byHolder = volumes.map((volumeMw, index) => [HOLDERS[index], volumeMw]);
    this.award(offer, span, price, byHolder);
  }

  transfer({ holder: sender, receiver, direction, timeframe, span, mw: volumeMw }) {
    const handover = { ...span, sender, receiver, direction, timeframe, volumeMw };
    this.ledger.post(transferring(this.ledger, handover, { reference: 't', madeAt: 0 }));
    this.owned.push({ ...span, holder: sender, direction, volumeMw: -volumeMw });
    this.owned.push({ ...span, holder: receiver, direction, volumeMw });
  }

  return({ holder, direction, mw: volumeMw }) {
    takeReturn(this.ledger, this.resale(direction), { holder, volumeMw }, 0);
    for (const tick of TICKS) {
      expect(this.mwAt(tick, { holder, direction }, 'returned')).toBe(volumeMw);
    }
  }

  resell({ holder, direction, mw: volumeMw }) {
    const returned = TICKS.map((tick) => this.mwAt(tick, { direction }, 'returned'));
    const resales = this.award(this.resale(direction), WINDOW, '9.00', [[holder, volumeMw]]);
    this.round[direction] += 1;
    for (const tick of TICKS) {
      expect(total(resales.filter(isAt(tick)))).toBe(Math.min(volumeMw, returned[tick]));
      expect(this.mwAt(tick, { direction }, 'returned')).toBe(0);
    }
  }

  'cancel-auction'({ direction }) {
    giveBack(this.ledger, WINDOW, { returnedTo: this.resale(direction).auction }, 0);
    this.round[direction] += 1;
  }

  close({ timeframe, sets, percent }) {
    const versions = sets.map(({ holder, direction, span, mw: volumeMw }, madeAt) => {
      return { holder, madeAt, lines: [{ ...span, direction, volumeMw }] };
    });
    const standing = [{ holder: 'CEDAR', direction: 'to-gb', percent, maxMw: 70, madeAt: 0 }];
    const cells = TICKS.flatMap((tick) =>
      HOLDERS.flatMap((holder) => DIRECTIONS.map((direction) => ({ tick, holder, direction }))),
    );
    const expected = cells.map(({ tick, holder, direction }) => {
      const whose = { holder, direction, timeframe };
      const openMw = this.mwAt(tick, whose, 'open', 'returned');
      const last = sets.findLast((set) => set.holder === holder);
      const hasDefault = !last && holder === 'CEDAR' && direction === 'to-gb';
      const ownMw = last?.direction === direction && isAt(tick)(last.span) ? last.mw : 0;
      const wishedMw = hasDefault ? Math.min(70, Math.floor((openMw * percent) / 100)) : ownMw;
      return this.mwAt(tick, whose, 'nominated') + Math.min(wishedMw, openMw);
    });
    closeGate(
      this.ledger,
      { ...WINDOW, timeframe, reference: 'g' },
      { sets: versions, standing },
      0,
    );
    const nominated = cells.map(({ tick, ...whose }) =>
      this.mwAt(tick, { ...whose, timeframe }, 'nominated'),
    );
    expect(nominated).toEqual(expected);
  }

  'cancel-gate'({ timeframe }) {
    lapse(this.ledger, { ...WINDOW, timeframe, reference: 'g' }, 'nominated', 0);
  }

  'cancel-fallback'({ direction }) {
    cutLapsed(this.ledger, WINDOW, direction, 0);
  }

  curtail({ direction, span, reason, capabilityMw }) {
    const outage = { ...intervalOf(span), direction, cause: 'outage', capabilityMw };
    const capability = capabilityIn(
      WINDOW,
      [{ validFrom: '2000-01-01', capacityMw: 9999 }],
      [outage],
    );
    const shortages = shortagesIn(this.ledger, capability, WINDOW);
    const cuts = shortages.map((shortage) => ({ ...shortage, reason }));
    cut(this.ledger, cuts, { reference: 'c', madeAt: 0 });
    expect(shortagesIn(this.ledger, capability, WINDOW)).toEqual([]);
    const opposite = DIRECTIONS.find((other) => other !== direction);
    for (const tick of TICKS.filter((each) => isAt(each)(span))) {
      const withMw = this.mwAt(tick, { direction }, 'open', 'nominated');
      const againstMw = this.mwAt(tick, { direction: opposite }, 'nominated');
      expect(withMw - againstMw).toBeLessThanOrEqual(capabilityMw);
    }
  }

  /** The judge: adds up every movement again, one tick at a time. */
  mwAt(tick, { holder, ...origin }, ...accounts) {
    const isOurs = (place) =>
      accounts.includes(place.account) && (holder ?? place.holder) === place.holder;
    const wanted = Object.entries(origin);
    return total(this.ledger.posted.filter(isAt(tick)), (movement) =>
      wanted.every(([name, value]) => movement.origin[name] === value)
        ? movement.volumeMw * (isOurs(movement.target) - isOurs(movement.source))
        : 0,
    );
  }
}

const COLUMNS = {
  openMw: ['open'],
  returnedMw: ['returned', 'resold'],
  nominatedMw: ['nominated'],
  lapsedMw: ['lapsed', 'reallocated'],
  curtailedMw: CUT,
};
const HELD = Object.values(COLUMNS).flat();

function faultsOf(world) {
  const faults = [];
  const check = (what, found, expected) => {
    if (!(Math.abs(found - expected) < 1e-9)) faults.push(`${what}: ${found}, not ${expected}`);
  };
  // Read again from the stored movements, as the next request would.
  const ledger = new Ledger(WINDOW, world.ledger.posted);
  const [holdings, flows] = [holdingsIn(ledger, WINDOW), flowsIn(ledger)];
  for (const tick of TICKS) {
    for (const { auction, price } of world.sold) {
      const sold = world.sold.filter(isAt(tick)).filter((each) => each.auction === auction);
      check(`${auction} at ${tick}`, world.mwAt(tick, { auction, price }, ...HELD), total(sold));
    }
    for (const holder of HOLDERS) {
      for (const direction of DIRECTIONS) {
        const isOwn = (each) =>
          (each.holder ?? each.participant) === holder &&
          each.direction === direction &&
          isAt(tick)(each);
        const [whose, where, rows] = [
          { holder, direction },
          `${holder} at ${tick}`,
          holdings.filter(isOwn),
        ];
        const ownedMw = total(world.owned.filter(isOwn));
        check(`held by ${where}`, world.mwAt(tick, whose, ...HELD), ownedMw);
        const netMw = (row) => row.boughtMw + row.transferredInMw - row.transferredOutMw;
        check(`gained by ${where}`, total(rows, netMw), ownedMw);
        for (const [column, accounts] of Object.entries(COLUMNS)) {
          const judgedMw = world.mwAt(tick, whose, ...accounts);
          check(
            `${column} of ${where}`,
            total(rows, (row) => row[column]),
            Math.max(0, judgedMw),
          );
        }
        const flowMw = total(flows.filter(isOwn), (flow) => flow.volumeMw.toNumber());
        check(`flow of ${where}`, flowMw, world.mwAt(tick, whose, 'nominated'));
      }
    }
  }
  const claims = claimsIn(ledger, WINDOW, 60);
  for (const holder of HOLDERS) {
    for (const reason of ['unnominated', ...CUT]) {
      const own = claims.filter((claim) => claim.participant === holder && claim.reason === reason);
      const owedMw = (tick) =>
        reason === 'unnominated'
          ? world.mwAt(tick, { holder, timeframe: 'long-term' }, ...COLUMNS.lapsedMw)
          : world.mwAt(tick, { holder }, reason);
      const claimed = total(own, (claim) => claim.volumeMw * claim.minutes);
      check(`${reason} claims of ${holder}`, claimed, 20 * total(TICKS, owedMw));
    }
  }
  return faults;
}

it('neither creates nor loses a MW, whatever is done in whatever order', () => {
  const kinds = new Set();
  let refusals = 0;
  fc.assert(
    fc.property(sale, fc.array(operation, { minLength: 6, maxLength: 14 }), (first, rest) => {
      const world = new World();
      for (const { type, ...fields } of [{ ...first, span: WINDOW }, ...rest]) {
        const before = world.ledger.posted.length;
        try {
          world[type](fields);
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
          refusals += 1;
          expect([error.code, world.ledger.posted.length]).toEqual(['insufficient-rights', before]);
        }
      }
      expect(faultsOf(world)).toEqual([]);
      for (const { kind } of world.ledger.posted) kinds.add(kind);
    }),
    { seed: 20400114, numRuns: 150 },
  );
  expect([kinds.size, refusals > 0]).toEqual([9, true]);
});
