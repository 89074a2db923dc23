import type { Decimal, Interval, Timeframe } from '#domain';
import { lookupTable } from '../lookup-table';
import { flowOver, isSharedBorder, type Border, type Flow } from '../market/borders';
import { naming } from '../market/naming';
import type { ReadOptions } from '../read-options';
import { DAY_AHEAD, INTRADAY, zoneOfArea, type Series } from './series';

/** Areas that stand for one end of one link. */
export const LINK_ENDS = lookupTable<{ zone: string; link: string }>({
  '10Y1001C--00098F': { zone: 'GB', link: 'IFA1' },
  '17Y0000009369493': { zone: 'GB', link: 'IFA2' },
  '11Y0-0000-0265-K': { zone: 'GB', link: 'EL' },
  '50Y0JVU59B4JWQCU': { zone: 'NO2', link: 'NSL' },
});

export const STAGE_BY_CONTRACT = lookupTable<Timeframe>({
  [DAY_AHEAD]: 'day-ahead',
  A02: 'long-term',
  A03: 'long-term',
  A04: 'long-term',
  A06: 'long-term',
  [INTRADAY]: 'intraday',
});

export interface BorderVolume extends Flow, Interval {
  volumeMw: Decimal;
}

export function volumesOf(
  series: Series,
  options: ReadOptions,
  warnings: string[],
): BorderVolume[] {
  const border = borderOf(series);
  const flow = flowOver(border, options);
  const shared = `The file is about the whole border from ${border.from} to ${border.to}, which several links share: all of it is read as ${flow.interconnector}`;
  if (isSharedBorder(border) && !warnings.includes(shared)) warnings.push(shared);

  const negative = series.steps.filter(({ value }) => value.lt(0)).map(({ start }) => start);
  warnings.push(...naming(`Left out: ${series.label} is negative at`, negative));
  return series.steps
    .filter(({ value }) => value.gte(0))
    .map(({ start, end, value }) => ({ ...flow, start, end, volumeMw: value }));
}

function borderOf({ inArea = '', outArea = '' }: Series): Border {
  const [from, to] = [LINK_ENDS[outArea], LINK_ENDS[inArea]];
  return {
    from: from?.zone ?? zoneOfArea(outArea),
    to: to?.zone ?? zoneOfArea(inArea),
    link: (from ?? to)?.link,
  };
}
