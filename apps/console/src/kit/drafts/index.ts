export * from './changes';
export * from './difference';
export * from './file-reading';
export * from './kept-draft';
export * from './row-reader';
export * from './sheet';
export * from './standing';
export * from './use-set-draft';
