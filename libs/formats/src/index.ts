export * from './reading';
export { decodeText } from './table/opening/decode-text';
export * from './writing/csv';
export * from './writing/invoice/invoice-pdf';
export * from './writing/portal-csv';
export * from './writing/workbook';
