import assert from 'node:assert/strict';
import type { FlowDirection, Timeframe } from '#domain';
import { joinSpans, type Account, type Movement, type Origin } from './movement';
import type { Place, Span } from './movement';

export interface Balance {
  readonly origin: Origin;
  readonly place: Place;
  readonly volumeMw: number;
}

/** A stretch of time in which no balance changes. Balances are in the order first entered. */
export interface Slice extends Span {
  balances: readonly Balance[];
}

export interface Selector {
  direction?: FlowDirection;
  timeframe?: Timeframe;
  auction?: string;
  holder?: string;
  accounts?: readonly Account[];
  returnedTo?: string;
}

export function select({ balances }: Pick<Slice, 'balances'>, wanted: Selector): Balance[] {
  return balances.filter(
    ({ origin, place }) =>
      (wanted.accounts?.includes(place.account) ?? true) &&
      (wanted.holder ?? place.holder) === place.holder &&
      (wanted.direction ?? origin.direction) === origin.direction &&
      (wanted.timeframe ?? origin.timeframe) === origin.timeframe &&
      (wanted.auction ?? origin.auction) === origin.auction &&
      (wanted.returnedTo ?? place.returnedTo) === place.returnedTo,
  );
}

export function totalMw(items: readonly { volumeMw: number }[]): number {
  return items.reduce((total, { volumeMw }) => total + volumeMw, 0);
}

export function mwIn(slice: Slice, wanted: Selector): number {
  return totalMw(select(slice, wanted));
}

/** Sorted, so that a result never depends on who bought first. */
export function holdersOf(balances: readonly Balance[]): string[] {
  return [...new Set(balances.flatMap(({ place }) => place.holder ?? []))].sort();
}

function keyOf({ direction, timeframe, auction, price }: Origin, place: Place): string {
  const { holder, account, returnedTo } = place;
  return `${direction}|${timeframe}|${auction}|${price}|${holder}|${account}|${returnedTo}`;
}

interface Page {
  from: number;
  balances: Map<string, Balance>;
}

/** The balances of one link within a window, derived from its movements and nothing else. */
export class Ledger {
  /** Those posted since it was opened, which are still to be stored. */
  readonly posted: Movement[] = [];
  private readonly pages: Page[];

  constructor(
    readonly window: Span,
    private readonly earlier: readonly Movement[] = [],
  ) {
    this.pages = [{ from: window.from, balances: new Map() }];
    for (const movement of earlier) this.apply(movement);
    this.assertBalanced(window);
  }

  /** Every movement that touches a span, oldest first. */
  movementsIn({ from, to }: Span): Movement[] {
    const touches = (movement: Movement): boolean => movement.from < to && from < movement.to;
    return [...this.earlier.filter(touches), ...this.posted.filter(touches)];
  }

  post(movements: readonly Movement[]): void {
    const joined = joinSpans(movements.filter(({ volumeMw }) => volumeMw !== 0));
    const touched = { from: Infinity, to: -Infinity };
    for (const movement of joined) {
      const { from, to, volumeMw } = movement;
      assert(Number.isSafeInteger(volumeMw) && volumeMw > 0, `${volumeMw} MW cannot be moved`);
      this.assertWithin(movement);
      this.apply(movement);
      this.posted.push(movement);
      [touched.from, touched.to] = [Math.min(touched.from, from), Math.max(touched.to, to)];
    }
    if (joined.length > 0) this.assertBalanced(touched);
  }

  /** Covers the span without gaps. Slices also end at the edges of the spans in `cutBy`. */
  slices(span: Span, cutBy: readonly Span[] = []): Slice[] {
    this.assertWithin(span);
    for (const { from, to } of cutBy) {
      for (const edge of [from, to]) if (span.from < edge && edge < span.to) this.splitAt(edge);
    }
    const pages = this.pagesIn(span);
    return pages.map(({ from, balances }, index) => ({
      from,
      to: pages[index + 1]?.from ?? span.to,
      balances: [...balances.values()].filter(({ volumeMw }) => volumeMw !== 0),
    }));
  }

  private assertWithin({ from, to }: Span): void {
    const isWithin = this.window.from <= from && from < to && to <= this.window.to;
    assert(isWithin, 'The span is outside the part of the ledger that was read');
  }

  private assertBalanced(span: Span): void {
    for (const { from, balances } of this.pagesIn(span)) {
      let [issuedMw, heldMw] = [0, 0];
      for (const [key, { place, volumeMw }] of balances) {
        if (place.account === 'issued') issuedMw -= volumeMw;
        else if (volumeMw >= 0) heldMw += volumeMw;
        else assert.fail(`The balance ${key} is ${volumeMw} MW at ${from}`);
      }
      if (issuedMw !== heldMw) assert.fail(`${issuedMw} MW were issued and ${heldMw} are held`);
    }
  }

  private apply({ from, to, origin, source, target, volumeMw }: Movement): void {
    const pages = this.pagesIn({
      from: Math.max(from, this.window.from),
      to: Math.min(to, this.window.to),
    });
    const add = (place: Place, mw: number): void => {
      const key = keyOf(origin, place);
      for (const { balances } of pages) {
        balances.set(key, { origin, place, volumeMw: (balances.get(key)?.volumeMw ?? 0) + mw });
      }
    };
    add(source, -volumeMw);
    add(target, volumeMw);
  }

  private pagesIn({ from, to }: Span): Page[] {
    return from < to ? this.pages.slice(this.splitAt(from), this.splitAt(to)) : [];
  }

  /** Gives the index of the page that starts at this time, making one if need be. */
  private splitAt(ms: number): number {
    let [low, high] = [0, this.pages.length];
    if (ms >= this.window.to) return high;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.pages[middle]?.from ?? Infinity) < ms) low = middle + 1;
      else high = middle;
    }
    if (this.pages[low]?.from !== ms) {
      this.pages.splice(low, 0, { from: ms, balances: new Map(this.pages[low - 1]?.balances) });
    }
    return low;
  }
}
