import type { Instant } from '#domain';
import type { MarketFile } from '#formats';
import { batchesOf, parsed, type JsonText } from '../json-text';
import type { VersionsJson } from '../market-data/market-store';
import { valuesOf, type NewValue } from '../market-data/series';
import { compareWithStored } from './comparison';
import type { ImportSummary } from './import.dto';

export interface Assessment {
  summary: ImportSummary;
  values: JsonText<NewValue[]>[];
}

export function assessImport(
  json: JsonText<MarketFile>,
  stored: VersionsJson,
  now: Instant,
): Assessment {
  const file = parsed(json);
  const values = valuesOf(file, now);
  const changes = compareWithStored(values, parsed(stored));
  const summary = { rowCount: file.rows.length, ...changes, warnings: file.warnings };
  return { summary, values: batchesOf(values) };
}
