import type { MarketKind, MarketRows } from '#domain';
import { writeCsv, type CsvCell } from '../writing/csv';
import type { Template } from './field';
import { fieldsOf, MARKET_KINDS, templatesFor } from './templates';

export interface TemplateSheet {
  headings: string[];
  example: string[][];
}

const PLAIN = templatesFor({});

function sheetOf<Kind extends MarketKind>(kind: Kind): [Kind, TemplateSheet] {
  const template: Template<MarketRows[Kind]> = PLAIN[kind];
  const headings = fieldsOf(template).map(([, { column }]) => column.names[0]);
  return [kind, { headings, example: template.example.map((line) => line.split(',')) }];
}

/** The documented headings of each kind's template, and rows that show how to fill it in. */
export const TEMPLATES = Object.fromEntries(MARKET_KINDS.map(sheetOf)) as Record<
  MarketKind,
  TemplateSheet
>;

/** CSV in the kind's template, with times in UTC, that `readFile` gives back as the same rows. */
export function writeTemplate<Kind extends MarketKind>(
  kind: Kind,
  rows: readonly MarketRows[Kind][],
): string {
  const template: Template<MarketRows[Kind]> = PLAIN[kind];
  const columns = fieldsOf(template).map(([name, field]) => {
    const cellOf = (row: MarketRows[Kind]): CsvCell =>
      row[name] === undefined ? null : field.write(row[name]);
    return [field.column.names[0], cellOf] as const;
  });
  return writeCsv(Object.fromEntries(columns), rows);
}
