import { realTrades } from './accounts';
import { isLive } from './trading';
import { DAY, HALF_HOUR, iso, MINUTE, ukMonth } from './units';
import type { Operation } from './world';

export const JUMP: Operation = {
  name: 'move the clock',
  roles: ['admin'],
  weight: () => 5,
  plan(world, dice) {
    const today = new Date(world.now);
    const nextMonth = Date.UTC(today.getUTCFullYear(), today.getUTCMonth() + 1, 1, 9) + MINUTE;
    const isWaiting = realTrades(world).some(({ lot }) => ukMonth(lot.at) === ukMonth(world.now));
    const isBusy = [...world.auctions, ...world.sales].some(isLive);
    const [to] = dice.weighted(
      [
        [world.now + HALF_HOUR, isBusy ? 8 : 1],
        [world.now + 2 * HALF_HOUR, isBusy ? 6 : 1],
        [world.now + DAY, 1],
        [nextMonth, isWaiting ? 3 : 0.3],
        [-1, 1],
      ],
      ([, weight]) => weight,
    );
    // Only `skip` takes a time, and only the other route refuses to go back.
    const back = { path: '/v1/sandbox/clock', body: { advanceSeconds: -1 } };
    return {
      method: 'POST',
      ...(to < 0 ? back : { path: '/v1/sandbox/clock/skip', body: { to: iso(to) } }),
      refusals: { 'invalid-values': to < 0 },
      apply: () => (world.now = to),
    };
  },
};
