export * from './trade-auction/case';
export * from './trade-auction/clear';
export * from './trade-auction/result';
export { seedHashOf } from './trade-auction/merit-order';
