import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, tieline } from '../../harness/cli';
import { HOUR } from '../../harness/market';
import { useGuardedReader } from './guarded';

const read = useGuardedReader(128);

const caseOf = (name: string) =>
  JSON.parse(readFileSync(join(ROOT, `test/cases/${name}.json`), 'utf8')).case;
const many = (length: number, make: (n: number) => object) =>
  Array.from({ length }, (_, n) => make(n));

function auction(lots: number, bids: number, limits: number, during = HOUR) {
  const delivery = { interconnectors: ['BN'], ...during };
  return {
    ...{ kind: 'trade-auction', seed: 'a' },
    lots: many(lots, (n) => ({ number: n + 1, direction: 'buy', volumeMw: 1, ...delivery })),
    bids: many(bids, (n) => ({
      id: `${n}`,
      participant: 'A',
      type: 'offer',
      volumeMw: 1,
      price: '1',
      ...delivery,
    })),
    limits: many(limits, () => ({ direction: 'buy', maxMw: 1000, ...delivery })),
  };
}

function stages(count: number) {
  const given = caseOf('ntc-outage');
  const [period] = given.periods;
  const stage = { ...period.stages[0], stage: 'intraday', gate: undefined };
  return { ...given, periods: [{ ...period, stages: Array(count).fill(stage) }] };
}

it.each<[string, () => object]>([
  ['20,000,000 lots × bids', () => auction(5000, 4001, 0)],
  ['2,500,000 pairs of a lot and a bid', () => auction(1600, 1600, 0)],
  ['100,000,000 limits × such pairs', () => auction(100, 2000, 501)],
  ['10,000,000 limits × lots × lots', () => auction(1000, 1, 11)],
  ['100 stages', () => stages(101)],
  ['within 400 days', () => auction(1, 1, 1, { ...HOUR, end: '2042-01-14T18:00:00Z' })],
  ['at most 40 digits', () => ({ ...caseOf('icf-reconciled'), amount: '1'.repeat(41) })],
  ['bids[0].id', () => ({ ...auction(1, 0, 0), bids: Array(300_000).fill({}) })],
])('refuses a case quickly, naming "%s"', async (limit, make) => {
  const outcome = await read('calc', JSON.stringify(make()));
  expect(outcome).toMatchObject({ ending: 'refusal', message: expect.stringContaining(limit) });
  expect(outcome.cpuMs).toBeLessThan(2000);
});

it('clears the most lots and limits that an auction may have, each of 400 days, quickly', async () => {
  const longest = { ...HOUR, end: '2041-02-17T17:00:00Z' };
  const outcome = await read('calc', JSON.stringify(auction(100, 200, 500, longest)));
  expect(outcome.ending).toBe('result');
  expect(outcome.cpuMs).toBeLessThan(2000);
});

it.each([
  ['100 levels of nesting', '['.repeat(101) + ']'.repeat(101)],
  ['10,000,000 JSON values', `[${'0,'.repeat(10_000_000)}0]`],
  ['100,000 cases', `[${'0,'.repeat(100_000)}0]`],
])('refuses a file of more than %s', (limit, input) => {
  expect(tieline(['calc', '-'], { input })).toEqual({
    status: 1,
    stdout: '',
    stderr: `tieline: standard input has more than ${limit}\n`,
  });
});

it('stops reading a file that never ends', () => {
  expect(tieline(['read', '/dev/zero']).stderr).toContain('has more than 134,217,728 bytes');
});
