import { ANY, STAFF } from './roles';

export default {
  [ANY]: ['GET /v1/events/latest'],
  [`${STAFF} participant`]: ['GET /v1/auctions/{id}/bids/template'],
  [STAFF]: ['GET /v1/lots/template'],
  trader: ['POST /v1/auctions/file', 'POST /v1/auctions/file/preview'],
  participant: [
    'PUT /v1/auctions/{id}/bids/file',
    'POST /v1/auctions/{id}/bids/file/check',
    'POST /v1/auctions/{id}/bids/file/read',
    'POST /v1/auctions/{id}/bids/check',
  ],
};
