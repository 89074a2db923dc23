import type { MarketFile } from '../market/market-file';
import { publishedFile } from '../market/published-file';
import type { ReadOptions } from '../read-options';
import { STAGE_BY_CONTRACT, volumesOf } from './border-volumes';
import type { Reply } from './series';

/** Document A31. The sequence of an intraday series is the number of its auction in the day. */
export function readOfferedCapacity({ series, warnings }: Reply, options: ReadOptions): MarketFile {
  const rows = series.flatMap((each) => {
    const stage = STAGE_BY_CONTRACT[each.contract ?? ''];
    if (!stage) {
      warnings.push(`Left out: ${each.label} has no known contract type`);
      return [];
    }
    const gate = stage === 'intraday' && each.sequence ? { gate: each.sequence } : {};
    return volumesOf(each, options, warnings).map(({ volumeMw, ...volume }) => {
      return { ...volume, stage, ...gate, offeredMw: volumeMw.toNumber() };
    });
  });
  return publishedFile('offered-capacity', { rows, warnings }, options);
}
