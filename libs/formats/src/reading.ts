export type { LotRow } from './lots/lot-row';
export type { MarketFile, MarketFileOf } from './market/market-file';
export { readFile, type ReadFile } from './read-file';
export type { ReadOptions } from './read-options';
export { UnreadableFile } from './table/unreadable-file';
export { TEMPLATES, writeTemplate } from './templates/write-template';
