import type { Interval } from '../../../kit';
import type { Corridor } from '../words';

export function previewOf({
  interconnector,
  direction,
  start,
  end,
}: Interval & Partial<Corridor> & { interconnector: string }): string {
  const query = new URLSearchParams({
    link: interconnector,
    start,
    end,
    ...(direction && { direction }),
  });
  return `/capacity/curtailments/preview?${query}`;
}
