export { readTradeNominations } from './nominations/trade-nominations';
export * from './reading';
export { MAX_LINK_MW } from './table/cells/quantities';
export { decodeText } from './table/opening/decode-text';
export * from './writing/csv';
export * from './writing/ecvn';
export * from './writing/invoice/invoice-pdf';
export * from './writing/portal-csv';
export * from './writing/workbook';
