import { PUBLIC } from './roles';

export default {
  [PUBLIC]: ['GET /health/live'],
  'admin auditor': ['GET /metrics', 'GET /v1/journal/checkpoint'],
};
