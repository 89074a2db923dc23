const { default: Sequencer } = require('@jest/test-sequencer');

/** With no timings from an earlier run Jest goes by size, and would end on one of these alone. */
const SLOW = [
  'chaos',
  'install',
  'neso-auctions',
  'serve',
  'silence',
  'demo',
  'users',
  'simulation',
  'backup',
  'outbox',
  'failover',
];

module.exports = class extends Sequencer {
  async sort(tests) {
    const rankOf = ({ path }) => {
      const rank = SLOW.findIndex((name) => path.endsWith(`/${name}.spec.ts`));
      return rank < 0 ? SLOW.length : rank;
    };
    return (await super.sort(tests)).toSorted((a, b) => rankOf(a) - rankOf(b));
  }
};
