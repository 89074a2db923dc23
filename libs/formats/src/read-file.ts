import { bidsFormat, type BidsFile } from './bids/read-bids';
import { isBidDocument } from './capacity/bid-document';
import { capacityBidsFormat, capacityBidsOfDocument } from './capacity/read-capacity-bids';
import type { CapacityBidsFile } from './capacity/read-capacity-bids';
import { systemPricesFormat } from './elexon/system-prices-csv';
import { entsoePricesFormat } from './entsoe/prices-csv';
import { twoExchangesFormat } from './gb-exchanges/two-exchanges-csv';
import { hmrcRatesFormat } from './hmrc/rates-csv';
import { lotsFormats, type LotsFile } from './lots/lots-reader';
import type { MarketFile } from './market/market-file';
import { archivedLimitsFormat } from './neso/archived-limits';
import { currentLimitsFormat } from './neso/current-limits';
import { tradeNominationsFormat, type TradeNominationsFile } from './nominations/trade-nominations';
import { readJson, readXml } from './read-document';
import { knownOptions, type ReadOptions } from './read-options';
import { SEE_CAO_FORMAT } from './see-cao/see-cao-csv';
import { findTable } from './table/find-table';
import type { Grid } from './table/grid';
import type { TableFormat } from './table/layout';
import { openFile, type Opened } from './table/opening/open-file';
import { templateFormats } from './templates/template-format';

/** `{kind, rows, warnings}`, where the kind tells the type of the rows. */
export type ReadFile = BidsFile | CapacityBidsFile | LotsFile | TradeNominationsFile | MarketFile;

const MAX_WARNINGS = 1000;

/** Recognises a file by its content, never its name, and reads it, or throws `UnreadableFile`. */
export async function readFile(content: Uint8Array, options: ReadOptions = {}): Promise<ReadFile> {
  const known = knownOptions(options);
  const file = readOpened(await openFile(content), known);
  const more = file.warnings.length - MAX_WARNINGS;
  if (more > 0) file.warnings.splice(MAX_WARNINGS, more, `There are ${more} more warnings`);
  return file;
}

function readOpened(opened: Opened, known: ReadOptions): ReadFile {
  if ('xml' in opened) {
    const [document, another] = opened.xml;
    const isBid = document && !another && isBidDocument(document);
    return isBid ? capacityBidsOfDocument(document) : readXml(opened.xml, known);
  }
  return 'json' in opened ? readJson(opened.json, known) : readTable(opened.grids, known);
}

function readTable(grids: readonly Grid[], options: ReadOptions): ReadFile {
  const table = findTable<TableFormat<ReadFile>>(grids, [
    ...lotsFormats(options),
    bidsFormat(options),
    capacityBidsFormat(),
    ...templateFormats(options),
    tradeNominationsFormat(options),
    entsoePricesFormat(options),
    systemPricesFormat(options),
    currentLimitsFormat(options),
    archivedLimitsFormat(options),
    hmrcRatesFormat(options),
    twoExchangesFormat(options),
    SEE_CAO_FORMAT,
  ]);
  return table.layout.read(table);
}
