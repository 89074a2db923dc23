import { differencesOf } from './differences';

const RESULT = {
  net: '100.00',
  best: null,
  trades: [{ bid: '1.10', volumeMw: 5, start: '2027-01-14T17:00:00Z' }],
};
const FAILURE = { error: { code: 'missing-input', message: 'no delivery' } };

const pathsOf = (stated, computed) => differencesOf(stated, computed).map((d) => d.split(':')[0]);

it.each([
  [{ net: 100 }, []],
  [{ net: '100.0000', best: null }, []],
  [{ trades: [{ volumeMw: '5', start: '2027-01-14T18:00:00+01:00' }] }, []],
  [{ net: '100.01', best: 0 }, ['net', 'best']],
  [{ net: null, gross: '1' }, ['net', 'gross']],
  [{ trades: [{ bid: '1.1' }] }, ['trades[0].bid']],
  [{ trades: [] }, ['trades[0]']],
  [{ trades: [{}, { volumeMw: 1 }] }, ['trades[1]']],
  [{ error: { code: 'invalid-case' } }, ['error.code']],
])('finds that %j differs from a result in %j', (stated, paths) => {
  expect(pathsOf(stated, RESULT)).toEqual(paths);
});

it.each([
  [{ error: { code: 'missing-input', message: 'in other words' } }, []],
  [{ error: { code: 'invalid-case' } }, ['error.code']],
  [{ net: '0.00' }, ['error.code']],
])('finds that %j differs from a failure in %j', (stated, paths) => {
  expect(pathsOf(stated, FAILURE)).toEqual(paths);
});
