import type { Fault, RefusalCode } from '#domain';
import { problemOf } from '../http/problem';

export interface Rejection {
  status: 'rejected';
  code: RefusalCode;
  detail: string;
  errors?: readonly Fault[];
}

export function rejectionOf(error: unknown, requestId?: string): Rejection {
  const { code, detail, errors } = problemOf(error, requestId);
  return { status: 'rejected', code, detail, errors };
}
