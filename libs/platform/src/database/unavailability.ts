import { QueryRunnerAlreadyReleasedError, QueryRunnerProviderAlreadyReleasedError } from 'typeorm';

/** Network errors, then PostgreSQL's connection, resource, shutdown and read-only states. */
const CODES =
  /^(E(CONN\w+|PIPE|TIMEDOUT|HOSTUNREACH|NETUNREACH|NOTFOUND|AI_AGAIN)|08...|53...|57P..|25006)$/;

/** The driver gives these no code. */
const MESSAGES = /Connection terminated|timeout exceeded when trying to connect|not queryable/;

/** Whether an error means that the database is away, so that the caller should try again. */
export function isUnavailability(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return (
    error instanceof QueryRunnerAlreadyReleasedError ||
    error instanceof QueryRunnerProviderAlreadyReleasedError ||
    ('code' in error && CODES.test(String(error.code))) ||
    // The server ended the connection, or would not take it.
    ('severity' in error && error.severity === 'FATAL') ||
    MESSAGES.test(error.message)
  );
}
