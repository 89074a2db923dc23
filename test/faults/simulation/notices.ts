import type { World } from './world';

/** The types that the model predicts. */
const MODELLED = new RegExp(
  '^(participant\\.|api-key\\.|invoice\\.|trade\\.scheduled|capacity\\.awarded' +
    '|bids\\.(submitted|cancelled|withdrawn|removed)' +
    '|auction\\.(opened|changed|terms-changed|cleared|closed|cancelled)' +
    '|capacity-auction\\.(announced|provisional|final|cancelled))',
);

/** One party's notices since the run began, which must be just those that the model told it. */
export class Feed {
  readonly events: { seq: number; type: string }[] = [];
  private seq: number;

  constructor(
    readonly party: string,
    readonly start: number,
  ) {
    this.seq = start;
  }

  async check(world: World, read: (path: string) => Promise<{ items; next? }>) {
    for (let hasMore = true; hasMore;) {
      const { items, next } = await read(`/v1/events?after=${this.seq}`);
      for (const event of items) {
        expect(event.seq).toBeGreaterThan(this.seq);
        this.seq = event.seq;
        this.events.push(event);
      }
      hasMore = next !== null;
    }
    const { party } = this;
    const isTold = ({ to }) =>
      party === 'staff' || to.includes(party) || (party !== 'owner' && to.includes('participants'));
    expect(this.events.map(({ type }) => type).filter((type) => MODELLED.test(type))).toEqual(
      world.notices.filter(isTold).map(({ type }) => type),
    );
  }
}
