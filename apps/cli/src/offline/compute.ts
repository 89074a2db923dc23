import {
  clearCapacityAuction,
  clearTradeAuction,
  curtail,
  parseCapacityAuctionCase,
  parseCapacitySplitCase,
  parseCurtailmentCase,
  parseTradeAuctionCase,
  splitCapacity,
} from '#clearing';
import { CaseError, type CaseErrorCode } from '#domain';
import {
  parseIcfCase,
  parseInvoiceDatesCase,
  parseNtcCase,
  parseRightsMonthCase,
  parseTradeSettlementCase,
  settleTrade,
  standardInvoiceDates,
  valueIcf,
  valueNtc,
  valueRightsMonth,
} from '#valuation';
import type { Budget } from './case-limits';

const CALCULATIONS = new Map<unknown, (input: unknown, budget?: Budget) => object>([
  [
    'trade-auction',
    (input, budget) => {
      const auction = parseTradeAuctionCase(input);
      budget?.admitAuction(auction);
      return clearTradeAuction(auction);
    },
  ],
  ['trade-settlement', (input) => settleTrade(parseTradeSettlementCase(input))],
  [
    'ntc',
    (input, budget) => {
      const month = parseNtcCase(input);
      budget?.admitNtc(month);
      return valueNtc(month);
    },
  ],
  ['invoice-dates', (input) => standardInvoiceDates(parseInvoiceDatesCase(input))],
  ['capacity-split', (input) => splitCapacity(parseCapacitySplitCase(input))],
  ['capacity-auction', (input) => clearCapacityAuction(parseCapacityAuctionCase(input))],
  ['curtailment', (input) => curtail(parseCurtailmentCase(input))],
  ['rights-month', (input) => valueRightsMonth(parseRightsMonthCase(input))],
  ['icf', (input) => valueIcf(parseIcfCase(input))],
]);

export interface Failure {
  error: { code: CaseErrorCode; message: string };
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isFailure(result: object): result is Failure {
  return 'error' in result;
}

/** The result of a case of any kind, or a `Failure`. A stored case needs no budget. */
export function compute(input: unknown, budget?: Budget): object {
  try {
    if (!isRecord(input)) throw new CaseError('invalid-case', 'a case must be an object');
    const calculate = CALCULATIONS.get(input.kind);
    if (calculate) return calculate(input, budget);
    const kinds = [...CALCULATIONS.keys()].join(', ');
    throw new CaseError('invalid-case', `kind must be one of: ${kinds}`);
  } catch (error) {
    if (!(error instanceof CaseError)) throw error;
    return { error: { code: error.code, message: error.message } } satisfies Failure;
  }
}
