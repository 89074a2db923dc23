import { Refusal, REFUSALS, type Fault, type RefusalCode } from '#domain';
import { isUnavailability } from '../database/unavailability';
import { logFailure } from '../log';
import { ChoiceField, ListField, TextField, WholeField } from '../validation/fields';

export const PROBLEM_TYPE = 'application/problem+json';

class FieldFault implements Fault {
  @TextField({ example: 'bids[3].price' }) path!: string;
  @TextField() code!: string;
  @TextField() message!: string;
}

/** RFC 9457. */
export class Problem {
  @TextField() type!: string;
  @TextField() title!: string;
  @WholeField() status!: number;
  @ChoiceField(Object.keys(REFUSALS)) code!: RefusalCode;
  @TextField() detail!: string;
  @ListField(FieldFault, { optional: true }) errors?: readonly Fault[];
}

const OUTCOME_UNKNOWN =
  'The outcome is unknown. Send the request again with the same idempotency key.';

function refusalOf(error: unknown, requestId?: string): Refusal {
  if (error instanceof Refusal) return error;
  if (isUnavailability(error)) return new Refusal('database-unavailable', OUTCOME_UNKNOWN);
  logFailure('A request', error, { requestId });
  return new Refusal('internal-error', OUTCOME_UNKNOWN);
}

/** What a caller is told of any error, on either transport. */
export function problemOf(error: unknown, requestId?: string): Problem {
  const { code, message, errors } = refusalOf(error, requestId);
  const [status, title] = REFUSALS[code];
  return { type: `urn:tieline:refusal:${code}`, title, status, code, detail: message, errors };
}
