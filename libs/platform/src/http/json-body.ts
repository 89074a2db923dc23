import { Refusal } from '#domain';
import { assertReadable } from '../validation/readable';

const JSON_TYPE = /^application\/([\w.-]+\+)?json\s*(;|$)/i;
const UTF8 = new TextDecoder('utf-8', { fatal: true });

/** Many clients name a content type even when they send nothing, so an empty body is no fault. */
export function parseJsonBody(bytes: Buffer, contentType = ''): unknown {
  if (bytes.length === 0) return undefined;
  if (!JSON_TYPE.test(contentType)) {
    throw new Refusal('unreadable', 'Send the body as JSON, with Content-Type: application/json.');
  }
  let body: unknown;
  try {
    body = JSON.parse(UTF8.decode(bytes));
  } catch (error) {
    throw new Refusal('unreadable', `The body is not JSON in UTF-8: ${(error as Error).message}`);
  }
  assertReadable(body);
  return body;
}
