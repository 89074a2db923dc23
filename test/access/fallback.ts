import { STAFF } from './roles';

export default {
  [`${STAFF} participant`]: ['GET /v1/fallback/confirmations'],
  [STAFF]: [
    'GET /v1/fallback',
    'GET /v1/fallback/messages',
    'GET /v1/fallback/messages/{id}',
    'GET /v1/auctions/{id}/phone-bids',
  ],
  'admin trader': ['GET /v1/fallback/participant-list'],
  'trader auditor': ['GET /v1/fallback/messages/{id}/original'],
  trader: [
    'POST /v1/auctions/{id}/fallback',
    'POST /v1/auctions/{id}/mail-outage',
    'POST /v1/auctions/{id}/phone-bids',
    'POST /v1/auctions/{id}/confirmations',
    'POST /v1/auctions/{id}/voidings',
    'POST /v1/fallback/mail-checks',
    'POST /v1/fallback/restoration',
    'POST /v1/fallback/imports',
    'POST /v1/fallback/messages/{id}/acceptance',
    'POST /v1/fallback/messages/{id}/rejection',
  ],
};
