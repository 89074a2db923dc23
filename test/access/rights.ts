import { ANY, STAFF } from './roles';

const inCapacity = (method, ...paths) => paths.map((path) => `${method} /v1/capacity/${path}`);
const DAY = 'links/{link}/days/{day}';

export default {
  [ANY]: [
    ...inCapacity('GET', 'links/{link}/terms', DAY, `${DAY}/claims`, 'rights', 'ledger'),
    ...inCapacity('GET', 'transfers', 'transfers/{id}'),
    ...inCapacity('GET', 'rights-documents', 'rights-documents/{id}', 'rights-documents/{id}.xml'),
    ...inCapacity('GET', `${DAY}/gates/{gate}/nominations`, 'nominations', 'standing-nominations'),
    ...inCapacity('GET', 'metered-volumes', 'metered-volumes.csv'),
    ...inCapacity('GET', 'links/{link}/capability', 'links/{link}/capability-changes'),
    ...inCapacity('GET', 'curtailments', 'curtailments/{id}'),
  ],
  [`${STAFF} owner`]: inCapacity(
    'GET',
    'shortages',
    'curtailments/preview',
    'curtailments/{id}/evidence',
  ),
  admin: inCapacity('PUT', 'links/{link}/terms/{validFrom}'),
  trader: inCapacity(
    'POST',
    `${DAY}/gates/{gate}/cancel`,
    `${DAY}/coupling-failure`,
    'curtailments',
  ),
  'trader owner': inCapacity('POST', 'links/{link}/capability-changes'),
  participant: [
    ...inCapacity('POST', 'transfers', 'transfers/{id}/confirm'),
    ...inCapacity('POST', 'transfers/{id}/decline', 'transfers/{id}/withdraw'),
    ...inCapacity('PUT', `${DAY}/gates/{gate}/nominations`, 'standing-nominations'),
    ...inCapacity('DELETE', 'standing-nominations/{id}'),
  ],
};
