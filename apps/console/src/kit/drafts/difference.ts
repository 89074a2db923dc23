import type { Cells } from '../cells';
import type { Sheet } from './sheet';

export interface Difference<Item> {
  /** For each item of the draft, the acknowledged one that it repeats or replaces. */
  drafted: { item: Item; was?: Item; state: 'same' | 'changed' | 'new' }[];
  removed: Item[];
}

/** Pairs equal items first, then those left for the same place. */
export function differenceOf<Item>(
  draft: readonly Item[],
  acknowledged: readonly Item[],
  { contentOf, placeOf }: Pick<Sheet<Item>, 'contentOf' | 'placeOf'>,
): Difference<Item> {
  const drafted: Difference<Item>['drafted'] = draft.map((item) => ({ item, state: 'new' }));
  let left = [...acknowledged];
  for (const [state, keyOf] of [
    ['same', contentOf],
    ['changed', placeOf],
  ] as const) {
    const waiting = new Map<string, Item[]>();
    for (const item of left) waiting.set(keyOf(item), [...(waiting.get(keyOf(item)) ?? []), item]);
    for (const entry of drafted) {
      const was = entry.was ? undefined : waiting.get(keyOf(entry.item))?.shift();
      if (was) Object.assign(entry, { was, state });
    }
    left = [...waiting.values()].flat();
  }
  return { drafted, removed: left };
}

export function differs<Item>({ drafted, removed }: Difference<Item>): boolean {
  return removed.length > 0 || drafted.some(({ state }) => state !== 'same');
}

/** Whether some rows say anything but what stands. */
export function changes<Item>(
  sheet: Sheet<Item>,
  rows: Cells[],
  standing: readonly Item[],
): boolean {
  const { items, faults } = sheet.read(rows);
  return faults.length > 0 || differs(differenceOf(items, standing, sheet));
}
