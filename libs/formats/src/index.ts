export * from './reading';
export { decodeText } from './table/opening/decode-text';
export * from './writing/csv';
export * from './writing/portal-csv';
