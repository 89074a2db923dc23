import { msOf, type AtGate, type NtcLimit } from '#domain';
import { latestOf } from '../market/latest';
import { naming } from '../market/naming';
import type { MarketFile } from '../market/market-file';
import { saysNoRestriction } from '../market/names';
import { subjectOf } from '../market/overlaps';
import { publishedFile } from '../market/published-file';
import { missingOption, type ReadOptions } from '../read-options';
import { linkMegawatts } from '../table/cells/quantities';
import { Refusal, type Column } from '../table/column';
import { fold } from '../table/heading';
import { tableFormat, type Layout, type TableFormat } from '../table/layout';
import { readRows } from '../table/read-rows';
import type { TableRow } from '../table/table-row';

/** The file does not name its link. */
export type NesoLimit = Omit<NtcLimit, 'interconnector' | 'operator'>;

export const AUCTION_TYPE: Column<AtGate> = {
  names: ['Auction Type'],
  type: {
    read({ text }) {
      const folded = fold(text);
      if (folded === 'dayahead') return { stage: 'day-ahead' };
      if (folded === 'intraday') return { stage: 'intraday' };
      const gate = /^intraday([1-9]\d?)$/.exec(folded)?.[1];
      if (gate) return { stage: 'intraday', gate: Number(gate) };
      return new Refusal('unknown-word', 'must be Day Ahead, or Intraday and its number');
    },
  },
};

export const TO_GB: Column<number> = {
  names: ['Flow in MW To GB', 'Flow MW To GB'],
  type: linkMegawatts,
};
export const FROM_GB: Column<number> = {
  names: ['Flow in MW From GB', 'Flow MW From GB'],
  type: linkMegawatts,
};

type Values = Pick<NtcLimit, 'toGbMw' | 'fromGbMw' | 'toGbReason' | 'fromGbReason'>;

/** A value marked "No Restriction" only mirrors the link's availability, and is no limit. */
export function readValues(
  row: TableRow,
  reasons: { toGb: Column<string>; fromGb: Column<string> },
): Values | undefined {
  const toGbReason = row.optional(reasons.toGb) ?? null;
  const fromGbReason =
    reasons.fromGb === reasons.toGb ? toGbReason : (row.optional(reasons.fromGb) ?? null);
  const toGbMw = saysNoRestriction(toGbReason ?? '') ? null : row.required(TO_GB);
  const fromGbMw = saysNoRestriction(fromGbReason ?? '') ? null : row.required(FROM_GB);
  if (toGbMw === undefined || fromGbMw === undefined) return undefined;
  return { toGbMw, fromGbMw, toGbReason, fromGbReason };
}

export function limitsFormat(
  layout: Layout<NesoLimit>,
  options: ReadOptions,
): TableFormat<MarketFile> {
  return tableFormat(layout, (table) => {
    const { interconnector } = options;
    if (!interconnector)
      throw missingOption('interconnector', "NESO's file does not name its link");
    const read = readRows(table);
    const { latest: rows, superseded } = latestOf(
      read.rows.map((limit): NtcLimit => ({ interconnector, operator: 'neso', ...limit })),
      (limit) => subjectOf(limit) + limit.start,
      ({ uploadedAt, version = 0 }) => (uploadedAt ? msOf(uploadedAt) : version),
    );
    const blank = rows.filter((limit) => limit.toGbReason === null || limit.fromGbReason === null);
    const warnings = [
      ...naming(
        'Restated by a later upload or version, so only the latest is kept',
        superseded.map(nameOf),
      ),
      ...naming(
        'The reason is blank, so an analyst must say whether it is a limit',
        blank.map(nameOf),
      ),
      ...read.warnings,
    ];
    return publishedFile('ntc-limits', { rows, warnings }, options);
  });
}

function nameOf({ stage, gate, start }: NtcLimit): string {
  return `${stage}${gate ? ` ${gate}` : ''} at ${start}`;
}
