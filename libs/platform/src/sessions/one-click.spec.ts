import { OneClick } from './one-click';

const DEMO = { clockOffsetMs: 0, invented: true };

it.each([
  [true, { host: '127.0.0.1' }, true],
  [true, { host: '::1' }, true],
  [true, { host: '0.0.0.0' }, false],
  [true, { host: '127.0.0.1.tieline.example' }, false],
  [true, { host: '0.0.0.0', oneClickSignIn: true }, true],
  [true, { host: '127.0.0.1', oneClickSignIn: false }, false],
  [true, { host: '0.0.0.0', sandbox: DEMO }, true],
  [false, { host: '127.0.0.1', oneClickSignIn: true }, false],
])('in a sandbox (%s) started with %j, is offered: %s', (isSandbox, start, isOffered) => {
  expect(new OneClick(isSandbox, start).isOfferedTo({ host: 'localhost:3000' })).toBe(isOffered);
});
