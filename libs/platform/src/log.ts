export function log(message: string): void {
  process.stderr.write(`tieline: ${message}\n`);
}

/** Only the stack: a database error's other fields hold the query's values, such as sealed bids. */
export function logFailure(doing: string, error: unknown): void {
  log(`${doing} failed: ${error instanceof Error ? error.stack : String(error)}`);
}
