import { z } from 'zod';
import { ImpossibleRecord, readRecords } from '../documents/records';
import { count, currency, list, maybe, name } from '../documents/values';
import { zoneNamed } from '../market/zones';
import { refusedFile } from '../table/unreadable-file';
import { PERIOD, stepsOf, type Step } from './period';

export const DAY_AHEAD = 'A01';
export const INTRADAY = 'A07';

/** A few lines of curve A03 can stand for any number of steps. This is 7 years of quarter hours. */
const MAX_STEPS = 250_000;

const SERIES = z.object({
  mRID: maybe(name),
  businessType: maybe(name),
  'in_Domain.mRID': maybe(name),
  'out_Domain.mRID': maybe(name),
  'area_Domain.mRID': maybe(name),
  'contract_MarketAgreement.type': maybe(name),
  'classificationSequence_AttributeInstanceComponent.position': maybe(count),
  'currency_Unit.name': maybe(currency),
  'price_Measure_Unit.name': maybe(name),
  'quantity_Measure_Unit.name': maybe(name),
  curveType: maybe(name),
  cancelledTS: maybe(name),
  Period: list,
});

export interface Series {
  label: string;
  businessType?: string;
  /** EIC codes. Power flows out of one area and into the other. */
  inArea?: string;
  outArea?: string;
  contract?: string;
  sequence?: number;
  currency?: string;
  steps: Step[];
}

export interface Reply {
  series: Series[];
  warnings: string[];
}

export function readSeries(
  all: readonly unknown[],
  valueField: string,
  warnings: string[],
): Series[] {
  let stepCount = 0;
  const spend = (steps: number): void => {
    stepCount += steps;
    if (stepCount <= MAX_STEPS) return;
    throw refusedFile('file-too-large', `has over ${MAX_STEPS} values: ask for a shorter period`);
  };
  return readRecords(all, { label: 'series', schema: SERIES, warnings }, (series) => {
    const { curveType = 'A01' } = series;
    if (series.cancelledTS === 'A01') throw new ImpossibleRecord('it is cancelled');
    if (curveType !== 'A01' && curveType !== 'A03') {
      throw new ImpossibleRecord(`its curve type is ${curveType}, not A01 or A03`);
    }
    refuseOtherUnit(series['price_Measure_Unit.name'], 'MWH');
    refuseOtherUnit(series['quantity_Measure_Unit.name'], 'MAW');

    const label = `series ${series.mRID ?? 'without a number'}`;
    const periods = { label: `${label}, period`, schema: PERIOD, warnings };
    const curve = { valueField, repeats: curveType === 'A03', label, warnings, spend };
    const steps = readRecords(series.Period, periods, (period) => stepsOf(period, curve));
    return [
      {
        label,
        businessType: series.businessType,
        inArea: series['in_Domain.mRID'] ?? series['area_Domain.mRID'],
        outArea: series['out_Domain.mRID'],
        contract: series['contract_MarketAgreement.type'],
        sequence: series['classificationSequence_AttributeInstanceComponent.position'],
        currency: series['currency_Unit.name'],
        steps,
      },
    ];
  });
}

function refuseOtherUnit(unit: string | undefined, expected: string): void {
  if (unit !== undefined && unit !== expected) {
    throw refusedFile('wrong-unit', `has a series in ${unit}, where ${expected} is expected`);
  }
}

export function zoneOfArea(area: string | undefined): string {
  const zone = zoneNamed(area ?? '');
  if (zone !== undefined) return zone;
  const message = area
    ? `is about the area ${area}, which is not a known bidding zone`
    : 'names no area';
  throw refusedFile('unknown-bidding-zone', message);
}

export function currencyOfSeries({ label, currency: code }: Series): string {
  if (code !== undefined) return code;
  throw refusedFile('missing-currency', `names no currency for ${label}`);
}
