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

const CALCULATIONS = new Map<unknown, (input: unknown) => object>([
  ['trade-auction', (input) => clearTradeAuction(parseTradeAuctionCase(input))],
  ['trade-settlement', (input) => settleTrade(parseTradeSettlementCase(input))],
  ['ntc', (input) => valueNtc(parseNtcCase(input))],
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

/** The result of a case of any kind, or a `Failure`. */
export function compute(input: unknown): object {
  try {
    if (!isRecord(input)) throw new CaseError('invalid-case', 'a case must be an object');
    const calculate = CALCULATIONS.get(input.kind);
    if (calculate) return calculate(input);
    const kinds = [...CALCULATIONS.keys()].join(', ');
    throw new CaseError('invalid-case', `kind must be one of: ${kinds}`);
  } catch (error) {
    if (!(error instanceof CaseError)) throw error;
    return { error: { code: error.code, message: error.message } } satisfies Failure;
  }
}
