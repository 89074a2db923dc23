import { PUBLIC } from './roles';

export default {
  [PUBLIC]: [
    'GET /v1/session',
    'DELETE /v1/session',
    'GET /v1/sandbox/people',
    'POST /v1/sandbox/sign-ins',
  ],
};
