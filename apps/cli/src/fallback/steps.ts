export { accept, phone, read } from './bidding-steps';
export { clear, close } from './clearing-steps';
export { confirm, remind, voidTrades } from './confirming-steps';
export { cancel, extend, open } from './opening-steps';
