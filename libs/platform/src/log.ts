import pino, { type Logger } from 'pino';

export const LOG_LEVELS = ['info', 'warn', 'error'] as const;
export const LOG_FORMATS = ['json', 'text'] as const;

export interface LogOptions {
  level: (typeof LOG_LEVELS)[number];
  format: (typeof LOG_FORMATS)[number];
}

type Fields = Record<string, string | number | undefined>;

/** Past this, lines are dropped: a reader that has stalled must not stop the market. */
const MAX_WAITING_BYTES = 16 * 1024 * 1024;

function asText(line: string): void {
  const { level, time, pid, hostname, msg, stack, ...fields } = JSON.parse(line) as Fields;
  const pairs = Object.entries(fields).map(([name, value]) => ` ${name}=${value}`);
  process.stderr.write(`tieline: ${msg}${pairs.join('')}${stack ? `: ${stack}` : ''}\n`);
}

function loggerFor({ level, format }: LogOptions): Logger {
  const options = {
    level,
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (label: string) => ({ level: label }) },
  };
  if (format === 'text') return pino(options, { write: asText });
  return pino(options, pino.destination({ dest: 2, sync: false, maxLength: MAX_WAITING_BYTES }));
}

let logger = loggerFor({ level: 'info', format: 'text' });

export function configureLog(options: LogOptions): void {
  logger = loggerFor(options);
}

/** Something that the operator should see. */
export function log(message: string, fields: Fields = {}): void {
  logger.warn(fields, message);
}

export function logRoutine(message: string, fields: Fields = {}): void {
  logger.info(fields, message);
}

/** Only the stack: a database error's other fields hold the query's values, such as sealed bids. */
export function logFailure(doing: string, error: unknown, fields: Fields = {}): void {
  const stack = error instanceof Error ? error.stack : String(error);
  logger.error({ ...fields, stack }, `${doing} failed`);
}
