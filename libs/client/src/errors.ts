import type { Acknowledged } from './receipt';
import type { Schemas } from './schemas';

type Problem = Schemas['Problem'];

/** The platform said no, and changed nothing. */
export class Refused extends Error {
  override readonly name = 'Refused';
  readonly code: Problem['code'];
  /** The HTTP status. A socket's refusal has none. */
  readonly status?: number;
  readonly errors: Schemas['FieldFault'][];

  constructor(problem: Pick<Problem, 'code' | 'detail'> & Partial<Problem>) {
    super(problem.detail);
    this.code = problem.code;
    this.status = problem.status;
    this.errors = problem.errors ?? [];
  }
}

/** The client gave up. A write may have been made: send it again with `idempotencyKey` to learn. */
export class NoAnswer extends Error {
  override readonly name = 'NoAnswer';

  constructor(
    cause: string,
    readonly idempotencyKey?: string,
  ) {
    super(`The platform gave no answer: ${cause}`);
  }
}

/** The set was acknowledged and may well stand, but its receipt was not shown to prove that. */
export class UnprovenReceipt extends Error {
  override readonly name = 'UnprovenReceipt';

  constructor(
    readonly faults: string[],
    readonly acknowledgement: Acknowledged,
  ) {
    super(`The receipt is not proven: ${faults.join('; ')}`);
  }
}
