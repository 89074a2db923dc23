import { halfHourFaults, pathOf, type Fault } from '#domain';
import type { KnownLinks } from '#platform';
import type { Delivery } from './auction.dto';

/** Lots and limits lie on whole half hours of known links. */
export function deliveryFaults(
  name: 'lots' | 'limits',
  items: readonly Partial<Delivery>[] | undefined,
  links: KnownLinks,
): Fault[] {
  return (items ?? []).flatMap((item, index) => {
    const at = pathOf(name, index);
    return [...links.faultsOf(item, at), ...halfHourFaults(item, at)];
  });
}
