import { ANY, PUBLIC, STAFF } from './roles';

const inCapacity = (method, ...paths) => paths.map((path) => `${method} /v1/capacity/${path}`);
const ofAuction = (method, ...paths) =>
  inCapacity(method, ...paths.map((p) => `auctions/{id}/${p}`));
const PLAN = 'plans/{link}/{direction}/{year}';
const DEFAULTS = 'default-bids/{link}/{direction}/{product}';

export default {
  [PUBLIC]: [
    ...inCapacity('GET', 'public/auctions', 'public/auctions.csv', 'public/auctions/{id}'),
    ...inCapacity('GET', 'public/auctions/{id}/bids', 'public/auctions/{id}/bids.csv'),
  ],
  [ANY]: [
    ...inCapacity('GET', 'ratios', 'plans', PLAN, `${PLAN}/evidence`),
    ...inCapacity('GET', 'calendar', 'calendar/upcoming', 'auctions', 'auctions/{id}'),
  ],
  [`${STAFF} participant`]: [
    ...ofAuction('GET', 'returns', 'result', 'result/document', 'contestations', 'bids/template'),
    ...inCapacity('GET', 'collateral', 'credit/{participant}'),
  ],
  [STAFF]: [...ofAuction('GET', 'submissions'), ...inCapacity('GET', 'credit')],
  'admin trader': [
    ...inCapacity('PUT', 'ratios/{link}/{direction}/{validFrom}', PLAN, `${PLAN}/months/{month}`),
    ...inCapacity('POST', 'calendar'),
    ...inCapacity('DELETE', 'calendar/{id}'),
  ],
  'admin analyst': inCapacity('POST', 'collateral', 'collateral/{id}/release'),
  'trader auditor': ofAuction('GET', 'evidence'),
  trader: [
    ...inCapacity('POST', 'auctions'),
    ...ofAuction('POST', 'clear', 'correction', 'finalise', 'cancel'),
    ...ofAuction('POST', 'contestations/{number}/decision'),
  ],
  participant: [
    ...ofAuction('PUT', 'bids', 'bids/file', 'bids/document'),
    ...ofAuction('GET', 'bids', 'bids/acknowledgement'),
    ...ofAuction('DELETE', 'bids'),
    ...ofAuction(
      'POST',
      'bids/check',
      'bids/file/check',
      'bids/file/read',
      'returns',
      'contestations',
    ),
    ...inCapacity('GET', 'default-bids'),
    ...inCapacity('PUT', DEFAULTS),
    ...inCapacity('DELETE', DEFAULTS),
  ],
};
