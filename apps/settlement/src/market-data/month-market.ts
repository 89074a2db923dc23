import { intervalOfMonth, msOf, type Month } from '#domain';
import type { StoredVersion } from './market-store';
import { TIMELESS, type StoredKind, type StoredKinds } from './series';
import { Timeline, type Version } from './timeline';

export interface PriceTerms {
  month: Month;
  sources: { gbExchanges: string[]; remoteZone: string; remoteExchange?: string };
}

export const GB_EXCHANGES = ['EPEX', 'N2EX'];

/** The outages of each message's latest revision, each as a series of its own. */
function outagesIn(messages: Timeline<StoredKinds['outage-messages']>): StoredVersion<'outages'>[] {
  return messages.standing(TIMELESS).flatMap(({ value: { outages }, ...message }) =>
    outages.map((value, index) => ({
      ...message,
      kind: 'outages',
      series: `${message.series} ${index}`,
      startMs: msOf(value.start),
      endMs: msOf(value.end),
      value,
    })),
  );
}

/** The market data of one month, by kind. */
export class MonthMarket<Terms extends PriceTerms = PriceTerms> {
  private readonly timelines = new Map<StoredKind, Timeline<unknown>>();
  private rates: Version<StoredKinds['exchange-rates']>[] | undefined;

  constructor(
    readonly terms: Terms,
    private readonly versions: readonly StoredVersion<StoredKind>[],
  ) {}

  timeline<Kind extends StoredKind>(kind: Kind): Timeline<StoredKinds[Kind]> {
    let timeline = this.timelines.get(kind);
    if (!timeline) {
      const own: Version<unknown>[] = this.versions.filter((version) => version.kind === kind);
      const reported = kind === 'outages' ? outagesIn(this.timeline('outage-messages')) : [];
      timeline = new Timeline([...own, ...reported]);
      this.timelines.set(kind, timeline);
    }
    return timeline as Timeline<StoredKinds[Kind]>;
  }

  /** HMRC's rate for the month. */
  get rate(): Version<StoredKinds['exchange-rates']> | undefined {
    this.rates ??= this.timeline('exchange-rates').standing(intervalOfMonth(this.terms.month));
    return this.rates[0];
  }
}
