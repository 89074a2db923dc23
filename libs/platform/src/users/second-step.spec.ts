import { stepOf } from './second-step';

// The SHA-1 rows of RFC 6238, appendix B, cut to six digits.
const SECRET = 'GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ';

it.each([
  [59, '287082', 0x1],
  [1111111109, '081 804', 0x23523ec],
  [2000000000, '279037', 0x3f940aa],
])('takes the code of second %d for half a minute either side', (second, code, step) => {
  const offsets = [-30, 0, 30, 60];
  const steps = offsets.map((offset) => stepOf(SECRET, code, (second + offset) * 1000));
  expect(steps).toEqual([step, step, step, undefined]);
});

it.each(['', '28708', '２８７０８２', 'abcd-efgh'])('finds no step for "%s"', (code) => {
  expect(stepOf(SECRET, code, 59_000)).toBeUndefined();
});
