import { useVirtualizer } from '@tanstack/react-virtual';
import { useRef } from 'react';

const DRAWN_WHOLE = 150;
const ROW_HEIGHT = 33;

/** The rows of a table to draw: all of a short one, and of a long one those in view. */
export function useVisibleRows(count: number) {
  const scroller = useRef<HTMLDivElement>(null);
  const enabled = count > DRAWN_WHOLE;
  const virtualizer = useVirtualizer({
    count,
    enabled,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 15,
  });
  const items = virtualizer.getVirtualItems();
  return {
    scroller,
    isLong: enabled,
    indexes: enabled ? items.map(({ index }) => index) : [...Array(count).keys()],
    measure: enabled ? virtualizer.measureElement : undefined,
    above: items[0]?.start ?? 0,
    below: enabled ? virtualizer.getTotalSize() - (items.at(-1)?.end ?? 0) : 0,
  };
}

/** Stands for the rows that are out of view. */
export function Gap({ height }: { height: number }) {
  return height > 0 && <tr aria-hidden style={{ height }} />;
}
