import { MEASURING_POINTS, repeatsAmong, type Nomination } from '#valuation';
import { naming } from '../market/naming';
import { knownOptions, type ReadOptions } from '../read-options';
import { linkMegawatts, mapped } from '../table/cells/quantities';
import { text } from '../table/cells/text';
import { ukTime } from '../table/cells/times';
import { findTable } from '../table/find-table';
import { tableFormat, type TableFormat } from '../table/layout';
import { openTable } from '../table/opening/open-file';
import { scanRows, type Rows } from '../table/read-rows';
import { UnreadableFile } from '../table/unreadable-file';
import { distinctive, required, type Fields } from '../templates/field';
import { word } from '../templates/formats';
import { INTERVAL, onFlow } from '../templates/shared-fields';
import { layoutOf } from '../templates/template-format';

export type TradeNominationsFile = { kind: 'trade-nominations' } & Rows<Nomination>;

/** `paths` says where each row is in the file, for faults that only the database shows. */
export type PlacedNominations = Rows<Nomination> & { paths: string[] };

const participantCode = mapped(text, (code) => code.toUpperCase());

function fieldsFor(options: ReadOptions): Fields<Nomination> {
  return {
    participant: required(['Participant', 'Counterparty'], participantCode),
    ...onFlow(options),
    ...INTERVAL,
    volumeMw: required(['Volume (MW)', 'Nominated (MW)', 'MW'], linkMegawatts),
    madeAt: distinctive(['Made At', 'Nominated At', 'Submitted At'], ukTime),
    // No default: owners state nominations at the reference point, and traders at the GB side.
    measuredAt: distinctive(['Measured At', 'Point'], word(MEASURING_POINTS)),
  };
}

function placedFormat(options: ReadOptions): TableFormat<PlacedNominations> {
  const layout = layoutOf<Nomination>('trade-nominations', { fields: fieldsFor(options) });
  return tableFormat(layout, (table) => {
    const { rows: placed, faults } = scanRows(table);
    const pathAt = (index: number): string => placed[index]?.[1] ?? 'a row';
    const repeats = repeatsAmong(placed.map(([row]) => row));
    for (const { index, earlier } of repeats.filter(({ isConflict }) => isConflict)) {
      const message = `gives another volume than ${pathAt(earlier)} for the same nomination`;
      faults.push({ path: pathAt(index), code: 'conflicting-rows', message });
    }
    if (faults.length > 0) throw new UnreadableFile(faults);
    const repeated = new Set(repeats.map(({ index }) => index));
    const kept = placed.filter((_, index) => !repeated.has(index));
    return {
      rows: kept.map(([row]) => row),
      paths: kept.map(([, path]) => path),
      warnings: naming('Read once, as it repeats another row', [...repeated].map(pathAt)),
    };
  });
}

export function tradeNominationsFormat(options: ReadOptions): TableFormat<TradeNominationsFile> {
  const format = placedFormat(options);
  return {
    ...format,
    read(table) {
      const { rows, warnings } = format.read(table);
      return { kind: 'trade-nominations', rows, warnings };
    },
  };
}

/** Reads a file that must be of this kind, or throws `UnreadableFile`. */
export async function readTradeNominations(
  content: Uint8Array,
  options: ReadOptions,
): Promise<PlacedNominations> {
  const format = placedFormat(knownOptions(options));
  const grids = await openTable(content, 'a table in the trade-nominations template');
  return format.read(findTable(grids, [format]));
}
