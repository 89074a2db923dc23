export * from './assess-delivery';
export * from './nomination';
export * from './settlement-days';
