export * from './coupling/couple-zones';
export type { Order } from './coupling/order-book';
export * from './ladder/ladder';
export * from './trade-auction/case';
export * from './trade-auction/clear';
export * from './trade-auction/result';
export { seedHashOf } from './trade-auction/merit-order';
export * from './trade-auction/next-best-price';
