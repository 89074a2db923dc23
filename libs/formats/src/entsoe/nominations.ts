import type { MarketRows } from '#domain';
import { naming } from '../market/naming';
import type { MarketFile } from '../market/market-file';
import { publishedFile } from '../market/published-file';
import type { ReadOptions } from '../read-options';
import { refusedFile } from '../table/unreadable-file';
import { STAGE_BY_CONTRACT, volumesOf, type BorderVolume } from './border-volumes';
import type { Reply, Series } from './series';

type Nomination = MarketRows['nominations'];

const TOTAL_NOMINATED = 'B08';

const RUNNING_TOTALS =
  "ENTSO-E's series are read as running totals: day-ahead is the daily series less the long-term one, and the intraday series is the total of all rights";

/** Document A26. Each series includes those before it, so adding them would count rights twice. */
export function readNominations({ series, warnings }: Reply, options: ReadOptions): MarketFile {
  const other = series.find(({ businessType }) => businessType !== TOTAL_NOMINATED);
  if (other) {
    const message = `holds ENTSO-E's business type ${other.businessType ?? '(none)'}, not nominated capacity (${TOTAL_NOMINATED})`;
    throw refusedFile('unrecognised-file', message);
  }
  const volumesAt = (stage: Nomination['stage']): BorderVolume[] =>
    series
      .filter((each) => stageOf(each) === stage)
      .flatMap((each) => volumesOf(each, options, warnings));

  const longTerm = volumesAt('long-term');
  const dayAhead = less(volumesAt('day-ahead'), longTerm, warnings);
  const rows = [
    ...longTerm.map((volume) => nominationOf(volume, 'long-term')),
    ...dayAhead.map((volume) => nominationOf(volume, 'day-ahead')),
    ...volumesAt('total').map((volume) => nominationOf(volume, 'total')),
  ];
  if (series.some(({ contract }) => contract !== undefined)) warnings.push(RUNNING_TOTALS);
  return publishedFile('nominations', { rows, warnings }, options);
}

function stageOf({ contract = '' }: Series): Nomination['stage'] {
  const stage = STAGE_BY_CONTRACT[contract];
  return stage === undefined || stage === 'intraday' ? 'total' : stage;
}

function less(daily: BorderVolume[], longTerm: BorderVolume[], warnings: string[]): BorderVolume[] {
  const flowOf = (volume: BorderVolume): string => volume.interconnector + volume.direction;
  const keyOf = (volume: BorderVolume): string => flowOf(volume) + volume.start + volume.end;
  const earlier = new Map(longTerm.map((volume) => [keyOf(volume), volume.volumeMw]));
  const flowsWithLongTerm = new Set(longTerm.map(flowOf));
  const unknown: string[] = [];
  const rest = daily.flatMap((volume) => {
    if (!flowsWithLongTerm.has(flowOf(volume))) return [volume];
    const longTermMw = earlier.get(keyOf(volume));
    if (longTermMw?.lte(volume.volumeMw)) {
      return [{ ...volume, volumeMw: volume.volumeMw.minus(longTermMw) }];
    }
    unknown.push(volume.start);
    return [];
  });
  warnings.push(
    ...naming(
      'Left out, as the long-term value is absent or above the daily one: day-ahead at',
      unknown,
    ),
  );
  return rest;
}

function nominationOf(
  { volumeMw, ...volume }: BorderVolume,
  stage: Nomination['stage'],
): Nomination {
  return { ...volume, stage, nominatedMw: volumeMw.toNumber() };
}
