import { flowOver, type Flow } from '../market/borders';
import type { ReadOptions } from '../read-options';
import { knownLinks, linkNamed } from '../table/cells/links';
import { refusedFile } from '../table/unreadable-file';

/** `IF1-FR-GB` is from France to GB on IFA. A border with one link may have no prefix. */
export function flowOfCorridor(corridor: string, options: ReadOptions): Flow {
  const [to = '', from = '', prefix] = corridor
    .split('-')
    .map((part) => (part === 'D1' ? 'DK1' : part))
    .reverse();
  const link = prefix === undefined ? undefined : linkNamed(prefix, options.links);
  const isOfGb = from === 'GB' || to === 'GB';
  if (isOfGb && prefix !== undefined && link === undefined) {
    // JAO's prefix for a link that an operator has added need not be its code.
    const added = options.links?.find(
      (code) => code === options.interconnector && !linkNamed(code),
    );
    if (added !== undefined) return flowOver({ from, to, link: added }, options);
    const message = `is about the corridor ${corridor}, whose link is not known: ${knownLinks(options.links)}`;
    throw refusedFile('unknown-interconnector', message);
  }
  return flowOver({ from, to, link }, options);
}
