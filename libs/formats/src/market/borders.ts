import { INTERCONNECTOR_CODES, type FlowDirection } from '#domain';
import { lookupTable } from '../lookup-table';
import { contradiction, missingOption, type ReadOptions } from '../read-options';
import { refusedFile } from '../table/unreadable-file';

const LINKS_TO = lookupTable<readonly string[]>({
  FR: ['IFA1', 'IFA2', 'EL'],
  NL: ['BN'],
  BE: ['NEMO'],
  DK1: ['VKL'],
  NO2: ['NSL'],
  SEM: ['MOYLE', 'EWIC', 'GREENLINK'],
});

export interface Flow {
  interconnector: string;
  direction: FlowDirection;
}

export interface Border {
  from: string;
  to: string;
  /** Where the file names one. */
  link?: string;
}

export function isSharedBorder({ from, to, link }: Border): boolean {
  return link === undefined && (LINKS_TO[from === 'GB' ? to : from]?.length ?? 0) > 1;
}

/** The link and direction of a file that speaks of two zones. */
export function flowOver({ from, to, link }: Border, options: ReadOptions): Flow {
  if ((from === 'GB') === (to === 'GB')) {
    const message = `is about the border from ${from} to ${to}, which is not a border of GB`;
    throw refusedFile('not-a-gb-border', message);
  }
  const [direction, farZone] =
    to === 'GB' ? (['to-gb', from] as const) : (['from-gb', to] as const);
  if (link !== undefined) return { interconnector: link, direction };

  const links = LINKS_TO[farZone] ?? [];
  const interconnector = options.interconnector ?? (links.length === 1 ? links[0] : undefined);
  if (interconnector === undefined) {
    throw missingOption('interconnector', `the file names only the border of GB and ${farZone}`);
  }
  // The far zone of a link that an operator has added is not known here.
  if (INTERCONNECTOR_CODES.includes(interconnector) && !links.includes(interconnector)) {
    const cause = `the file is about the border of GB and ${farZone}`;
    throw contradiction('interconnector', interconnector, cause);
  }
  return { interconnector, direction };
}
