import { BACK_OFFICE } from './back-office';
import { BIDDING } from './bidding';
import type { Callers } from './callers';
import { CAPACITY_AUCTIONS } from './capacity';
import type { Dice } from './dice';
import { MEMBERSHIP } from './membership';
import { RIGHTS } from './rights';
import { JUMP } from './time';
import { TRADING } from './trading';
import { iso } from './units';
import type { Key, Operation, Plan, World } from './world';

export const OPERATIONS = [
  ...[...MEMBERSHIP, ...TRADING, ...BIDDING, ...BACK_OFFICE],
  ...[...CAPACITY_AUCTIONS, ...RIGHTS, JUMP],
];

/** Outcomes that are the same for every operation. */
export const ROUTINE = ['not-signed-in', 'not-allowed', 'idempotency-conflict', 'replayed'];

const NOBODY: Key = { role: 'nobody', party: 'nobody' };

export interface Step {
  name: string;
  role: string;
  transport: string;
  /** `done`, `replayed` or a refusal's code. */
  outcome: string;
}

interface Request {
  operation: Operation;
  plan: Plan;
  idempotencyKey: string;
  /** The first reply, where this is a retry. */
  first?: object;
  conflicts?: boolean;
}

function expectedOf({ operation, plan, first, conflicts }: Request, key: Key) {
  if (!key.secret || key.revoked) return ['not-signed-in'];
  if (!operation.roles.includes(key.role)) return ['not-allowed'];
  if (first) return [conflicts ? 'idempotency-conflict' : 'replayed'];
  const { refusals = {} } = plan;
  const found = typeof refusals === 'function' ? refusals(key) : refusals;
  const codes = Object.keys(found).filter((code) => found[code]);
  return codes.length > 0 ? codes : ['done'];
}

/** Chooses each request, sends it, and holds its reply against the model's. */
export class Run {
  readonly log: string[] = [];
  readonly steps: Step[] = [];
  private readonly done: Request[] = [];
  private readonly seen = new Set<string>();

  constructor(
    private readonly world: World,
    private readonly dice: Dice,
    private readonly callers: Callers,
  ) {}

  private nextRequest(): Request {
    const { world, dice, done } = this;
    if (done.length > 0 && dice.chance(0.08)) {
      const earlier = dice.prefer(done, ({ plan }) => plan.message && plan.body);
      if (!earlier.plan.message || !earlier.plan.body || dice.chance(0.7)) return earlier;
      const [name, payload] = earlier.plan.message;
      const message: Plan['message'] = [name, { ...payload, bids: [] }];
      return {
        ...earlier,
        plan: { ...earlier.plan, body: { bids: [] }, message },
        conflicts: true,
      };
    }
    const operation = dice.weighted(OPERATIONS, ({ weight }) => weight(world));
    const plan = operation.plan(world, dice);
    // A refusal leaves its key for the next request, and organisations use the same keys.
    const own = done.filter((each) => each.plan.party === plan.party);
    return { operation, plan, idempotencyKey: `key-${own.length}` };
  }

  /** Mostly one of the right role, revoked or not. */
  private keyFor({ operation: { roles }, plan }: Request) {
    const { world, dice } = this;
    const fits = ({ role }: Key) => roles.includes(role);
    if (dice.chance(0.08)) {
      // A sandbox on a loopback address lets every role skip.
      const others = plan.path.endsWith('/skip') ? [] : world.keys.filter((key) => !fits(key));
      return dice.pick([NOBODY, ...others]);
    }
    const own = world.keys.filter((key) => fits(key) && key.party === (plan.party ?? 'staff'));
    return dice.prefer(own, ({ revoked }) => !revoked);
  }

  /** Of a few draws, the first whose outcome is new to its operation, so that rare ones come up. */
  private choose() {
    const draws = Array.from({ length: 8 }, () => {
      const request = this.nextRequest();
      const key = this.keyFor(request);
      const expected = expectedOf(request, key);
      const kind = ROUTINE.includes(expected[0]) ? '' : request.operation.name;
      return { request, key, expected, kind: `${kind} ${expected[0]}` };
    });
    const chosen = draws.find(({ kind }) => !this.seen.has(kind)) ?? draws[0];
    this.seen.add(chosen.kind);
    return chosen;
  }

  /** Gives the path that was called. */
  async step() {
    const { request, key, expected } = this.choose();
    const { operation, plan, idempotencyKey, first } = request;
    const transport = plan.message && this.dice.chance(0.5) ? 'socket' : 'HTTP';
    this.log.push(
      `${this.log.length + 1}. ${iso(this.world.now)} ${key.role} ${key.party} by ${transport} ` +
        `(${idempotencyKey}): ${plan.method} ${plan.path} ${JSON.stringify(plan.body) ?? ''} ` +
        `-> ${expected.join(' or ')}`,
    );

    const bySocket = transport === 'socket';
    const { reply, code } = await this.callers.send(key, plan, idempotencyKey, bySocket);
    const outcome = code ?? (first ? 'replayed' : 'done');
    if (!expected.includes(outcome)) throw new Error(`The reply was ${JSON.stringify(reply)}`);
    if (outcome === 'replayed') expect(reply).toEqual({ ...first, key: undefined });
    if (outcome === 'done') {
      await plan.apply(reply, key);
      this.done.push({ ...request, first: reply });
    }
    this.steps.push({ name: operation.name, role: key.role, transport, outcome });
    return plan.path;
  }
}
