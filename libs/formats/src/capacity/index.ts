export * from './acknowledgement-document';
export * from './allocation-document';
export type { BidDocumentHeader } from './bid-document';
export { writeCapacityBidTemplate } from './bid-table';
export { scanCapacityBids, type CapacityBidScan } from './read-capacity-bids';
