import { FLOW_DIRECTIONS, type FlowDirection, type Interval } from '#domain';
import { biddingZone, currencyOf } from '../market/cells';
import type { ReadOptions } from '../read-options';
import { oneLink } from '../table/cells/links';
import { countFromOne } from '../table/cells/quantities';
import { ukTime } from '../table/cells/times';
import { CURRENCY } from '../table/read-rows';
import { optional, required, supplied, type Field, type Fields } from './field';
import { auctionName, word } from './formats';

export const INTERVAL: Fields<Interval> = {
  start: required(['Start Time', 'Start'], ukTime),
  end: required(['End Time', 'End'], ukTime),
};

export const GATE = optional(['Gate', 'Gate Number', 'Gate No'], countFromOne);

export function atGate<Stage extends string>(
  stages: readonly Stage[],
): {
  stage: Field<Stage>;
  gate: Field<number>;
} {
  return { stage: required(['Stage', 'Timeframe'], word(stages)), gate: GATE };
}

export function linkField({ interconnector, links }: ReadOptions): Field<string> {
  const source = { option: 'interconnector', value: interconnector } as const;
  return supplied(['Interconnector', 'Link'], oneLink(links), source);
}

export function onFlow(
  options: ReadOptions,
): Fields<{ interconnector: string; direction: FlowDirection }> {
  return {
    interconnector: linkField(options),
    direction: required(['Direction'], word(FLOW_DIRECTIONS)),
  };
}

export function zoneField({ zone }: ReadOptions): Field<string> {
  return supplied(['Zone', 'Bidding Zone'], biddingZone, { option: 'zone', value: zone });
}

export function auctionField({ auction }: ReadOptions): Field<string> {
  return supplied(['Auction', 'Auction ID'], auctionName, { option: 'auction', value: auction });
}

export function currencyField(...prices: Field<string>[]): Field<string> {
  const columns = prices.map(({ column }) => column);
  return { column: CURRENCY, read: (row) => currencyOf(row, columns), write: String };
}
