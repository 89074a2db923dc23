import { formatUkTime } from '#domain';
import { sheetOf, writeCsv, writeWorkbook, type CsvColumns } from '#formats';
import { parsed, type JsonText } from '../json-text';
import type { CitedImport, NewLine, StatementKind } from './statement.dto';

function sourcesOf({ sources = [] }: NewLine): string {
  return sources
    .map(({ input, imports, declarations, recorded = [] }) => {
      const cited = [
        ...imports.map((id) => `import ${id}`),
        ...declarations.map((id) => `declaration ${id}`),
        ...recorded,
      ];
      return `${input}: ${cited.join(', ')}`;
    })
    .join(' | ');
}

const TIME_COLUMNS: CsvColumns<NewLine> = {
  Start: (line) => line.start ?? null,
  End: (line) => line.end ?? null,
  'Start (UK)': ({ start }) => (start ? formatUkTime(start, 'yyyy-MM-dd HH:mm ZZZZ') : null),
};

const NTC_COLUMNS: CsvColumns<NewLine> = {
  Direction: (line) => line.direction ?? null,
  Stage: (line) => line.stage ?? null,
  Gate: (line) => line.gate ?? null,
  Method: (line) => line.method ?? null,
  'Capability (MW)': (line) => line.picture?.capabilityMw ?? null,
  'TEC (MW)': (line) => line.picture?.tecMw ?? null,
  'NESO Limit (MW)': (line) => line.picture?.nesoLimitMw ?? null,
  'Remote Limit (MW)': (line) => line.picture?.remoteLimitMw ?? null,
  'Allocated (MW)': (line) => line.picture?.allocatedMw ?? null,
  'Restricted (MW)': (line) => line.restrictedMw ?? null,
  "NESO's Share (MW)": (line) => line.nesoMw ?? null,
};

const TRADE_COLUMNS: CsvColumns<NewLine> = {
  Trade: (line) => line.trade ?? null,
  Interconnector: (line) => line.interconnector ?? null,
  'Volume (MW)': (line) => line.volumeMw ?? null,
  'Energy (MWh)': (line) => line.energyMwh ?? null,
  'Price (GBP/MWh)': (line) => line.price ?? null,
};

const CAPACITY_COLUMNS: CsvColumns<NewLine> = {
  Direction: (line) => line.direction ?? null,
  'Volume (MW)': (line) => line.volumeMw ?? null,
  Minutes: (line) => line.minutes ?? null,
  'Energy (MWh)': (line) => line.energyMwh ?? null,
  'Price (EUR/MWh)': (line) => line.price ?? null,
  'Before the Cap': (line) => line.uncapped ?? null,
};

export function lineColumnsOf(kind: StatementKind): CsvColumns<NewLine> {
  return {
    ...(kind !== 'icf' && TIME_COLUMNS),
    ...(kind === 'ntc' && NTC_COLUMNS),
    ...(kind === 'trades' && TRADE_COLUMNS),
    ...(kind === 'capacity' && CAPACITY_COLUMNS),
    Item: (line) => line.item,
    Reference: (line) => line.reference ?? null,
    Currency: (line) => line.currency,
    Amount: (line) => line.amount,
  };
}

export const WORKING_COLUMNS: CsvColumns<NewLine> = {
  Missing: (line) => line.missing?.join(' | ') ?? null,
  Clause: (line) => line.working?.clause ?? null,
  Formula: (line) => line.working?.formula ?? null,
  Calculation: (line) => line.working?.calculation ?? null,
  Sources: sourcesOf,
};

const IMPORT_COLUMNS: CsvColumns<CitedImport> = {
  Import: (file) => file.id,
  Kind: (file) => file.kind,
  Name: (file) => file.name,
  'SHA-256': (file) => file.sha256,
};

const NUMERIC = /MWh?\)$|^(Gate|Minutes|Before the Cap|Amount|Invoiced Before|Difference)$/;

export type BackingType = 'csv' | 'xlsx';

/** A statement's lines, with what is needed to show them. */
export interface Backing {
  kind: StatementKind;
  imports: readonly CitedImport[];
  lines: JsonText<NewLine[]>;
}

/** With no row for the total, so that a column can be summed as it is. */
export async function writeBacking<Row>(
  type: BackingType,
  columns: CsvColumns<Row>,
  rows: readonly Row[],
  imports: readonly CitedImport[],
): Promise<Buffer> {
  if (type === 'csv') return Buffer.from(writeCsv(columns, rows));
  const numeric = Object.keys(columns).filter((heading) => NUMERIC.test(heading));
  return writeWorkbook([
    sheetOf('Lines', columns, rows, numeric),
    sheetOf('Imports', IMPORT_COLUMNS, imports, ['Import']),
  ]);
}

export function writeStatementBacking(
  type: BackingType,
  { kind, imports, lines }: Backing,
): Promise<Buffer> {
  return writeBacking(type, { ...lineColumnsOf(kind), ...WORKING_COLUMNS }, parsed(lines), imports);
}
