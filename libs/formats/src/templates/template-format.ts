import type { MarketKind, MarketRows } from '#domain';
import { doubtsAbout } from '../market/doubts';
import { naming } from '../market/naming';
import type { MarketFile, MarketFileOf } from '../market/market-file';
import { refuseAuctionOfDayAhead } from '../market/option-checks';
import { tidyRows } from '../market/tidy-rows';
import type { ReadOptions } from '../read-options';
import { tableFormat, type Layout, type TableFormat } from '../table/layout';
import { scanRows } from '../table/read-rows';
import { UnreadableFile } from '../table/unreadable-file';
import type { Template, Templates } from './field';
import { fieldsOf, MARKET_KINDS, templatesFor } from './templates';
import { checkTiming, type TemplateKind } from './timing';

export function templateFormats(options: ReadOptions): TableFormat<MarketFile>[] {
  const templates = templatesFor(options);
  return MARKET_KINDS.map((kind) => formatOf(kind, templates, options));
}

function formatOf<Kind extends MarketKind>(
  kind: Kind,
  templates: Templates<MarketKind>,
  options: ReadOptions,
): TableFormat<MarketFileOf<Kind>> {
  return tableFormat(layoutOf<MarketRows[Kind]>(kind, templates[kind]), (table) => {
    refuseAuctionOfDayAhead(kind, options);
    const { rows: placed, faults } = scanRows(table);
    const paths = new Map(placed);
    const pathOf = (row: MarketRows[Kind]): string => paths.get(row) ?? 'a row';
    const { rows, repeats, clashes } = tidyRows(kind, [...paths.keys()]);
    for (const { row, earlier } of clashes) {
      const message = `gives another value than ${pathOf(earlier)} for the same thing and time`;
      faults.push({ path: pathOf(row), code: 'conflicting-rows', message });
    }
    if (faults.length > 0) throw new UnreadableFile(faults);
    const repeated = naming('Read once, as it repeats another row', repeats.map(pathOf));
    return { kind, rows, warnings: [...repeated, ...doubtsAbout(rows)] };
  });
}

/** Gives each row with its path. */
export function layoutOf<Row>(
  kind: TemplateKind,
  template: Omit<Template<Row>, 'example'>,
): Layout<[Row, string]> {
  const fields = fieldsOf(template);
  return {
    name: `the ${kind} template`,
    origin: 'typed',
    columns: fields.map(([, { column }]) => column),
    rowReader: () => (row) => {
      const values: Partial<Record<keyof Row, unknown>> = {};
      for (const [name, field] of fields) {
        const value = field.read(row);
        if (value !== undefined) values[name] = value;
      }
      checkTiming(kind, values, row);
      template.check?.(values as Partial<Row>, row);
      const isWhole = fields.every(
        ([name, { column }]) => column.optional === true || name in values,
      );
      return isWhole ? [values as Row, row.path] : undefined;
    },
  };
}
