export type { LotRow } from './lots/lot-row';
export { readFile, type ReadFile } from './read-file';
export type { ReadOptions } from './table/file-reader';
export { UnreadableFile } from './table/unreadable-file';
