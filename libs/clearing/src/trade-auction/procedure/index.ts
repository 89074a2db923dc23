export * from './admission';
export * from './awards';
export * from './build-case';
export * from './compliance';
export * from './requirement-rules';
export * from './timing';
