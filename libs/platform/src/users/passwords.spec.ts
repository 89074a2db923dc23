import { hashPassword, isPassword, passwordFaults } from './passwords';

it('knows a password however its accents were typed, and no other', async () => {
  const hash = await hashPassword('caf\u00e9 by the harbour');
  expect(await isPassword('cafe\u0301 by the harbour', hash)).toBe(true);
  expect(await isPassword('cafe by the harbour', hash)).toBe(false);
});

it('checks a hash at the cost that it was made with (RFC 7914, 12)', async () => {
  const key = 'fdbabe1c9d3472007856e7190d01e9fe7c6ad7cbc8237830e77376634b373162';
  expect(await isPassword('password', `scrypt$1024$8$16$4e61436c$${key}`)).toBe(true);
});

it.each([
  ['eleven char', ['too-short']],
  ['😀😀😀😀😀😀', ['too-short']],
  ['aaaaaaaaaaaaaaaa', ['too-plain']],
  ['Password1234', ['too-plain']],
  ['Test Person 2026', ['too-plain']],
  ['marsh lantern oboe', []],
])('judges "%s"', (password, codes) => {
  const faults = passwordFaults(password, { name: 'Test Person', email: 'person@ash.example' });
  expect(faults.map(({ code }) => code)).toEqual(codes);
});
