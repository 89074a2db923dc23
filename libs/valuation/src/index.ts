export * from './trade-settlement/case';
export * from './trade-settlement/settle';
