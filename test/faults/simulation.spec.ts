import { PUBLIC } from '../access/roles';
import { OPERATIONS, ROUTINE, type Step } from './simulation/run';
import { simulate } from './simulation/simulate';

/* TIELINE_SEED gives other seeds, with commas, and TIELINE_STEPS another length for each. */
const { TIELINE_SEED, TIELINE_STEPS } = process.env;
const SEEDS = TIELINE_SEED ? TIELINE_SEED.split(',').map(Number) : [29, 31];
const LENGTH = Number(TIELINE_STEPS || 350);

const steps: Step[] = [];

it.each(SEEDS)(
  'agrees with the model at every step from seed %i',
  async (seed) => {
    steps.push(...(await simulate(seed, LENGTH)));
  },
  60_000 + 1000 * LENGTH,
);

// Other seeds need not reach everything.
(TIELINE_SEED || TIELINE_STEPS ? it.skip : it)(
  'had each operation both done and refused, by every role and over both transports',
  () => {
    const kindOf = ({ outcome }: Step) =>
      ['done', ...ROUTINE].includes(outcome) ? outcome : 'refused';
    const reached = new Set(
      steps.flatMap((step) => [
        step.role,
        `${step.name} ${kindOf(step)}`,
        `${step.transport} ${kindOf(step)}`,
      ]),
    );
    const wanted = [
      ...PUBLIC.split(' '),
      ...OPERATIONS.flatMap(({ name }) => [`${name} done`, `${name} refused`]),
      ...['HTTP', 'socket'].flatMap((transport) =>
        ['done', 'refused', ...ROUTINE].map((kind) => `${transport} ${kind}`),
      ),
    ];
    expect(wanted.filter((each) => !reached.has(each))).toEqual([]);
  },
);
