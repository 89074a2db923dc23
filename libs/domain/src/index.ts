export * from './decimal';
export * from './fault';
export * from './interconnectors';
export * from './price';
export * from './settlement-month';
export * from './time';
export * from './trading';
