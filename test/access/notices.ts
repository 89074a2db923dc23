import { STAFF } from './roles';

export default {
  [STAFF]: ['GET /v1/mailboxes', 'GET /v1/public-address'],
  admin: [
    'PUT /v1/mailboxes/{name}',
    'DELETE /v1/mailboxes/{name}',
    'PUT /v1/public-address',
    'GET /v1/sandbox/mail-server',
    'GET /v1/sandbox/mail',
    'POST /v1/sandbox/mail',
    'GET /v1/sandbox/mail/{id}',
    'GET /v1/sandbox/mail/{id}/original',
    'GET /v1/sandbox/mail/{id}/attachments/{number}',
  ],
  trader: ['POST /v1/mailboxes/{name}/use'],
  'admin trader': ['POST /v1/mailboxes/{name}/test'],
};
