import { STAFF } from './roles';

export default {
  [`${STAFF} owner`]: [
    'GET /v1/settlement/accounting-journal.csv',
    'GET /v1/settlement/capacity-billing-terms',
    'GET /v1/settlement/capacity-months/{interconnector}/{month}',
    'GET /v1/settlement/capacity-months/{interconnector}/{month}/evidence',
  ],
  analyst: [
    'POST /v1/settlement/capacity-runs',
    'PUT /v1/settlement/capacity-months/{interconnector}/{month}/coupling-income',
  ],
  admin: ['PUT /v1/settlement/capacity-billing-terms/{interconnector}/{validFrom}'],
};
