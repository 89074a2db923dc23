import {
  LOG_FORMATS,
  LOG_LEVELS,
  NETWORK_LIST,
  networksIn,
  PUBLIC_URL,
  type LogOptions,
  type ServerOptions,
} from '#platform';
import { CommandError, EXIT } from '../exit';

const DEFAULT_REQUESTS_PER_MINUTE = 6000;

/** An empty variable is one that is not set, as compose files and `.env` files mean it. */
export function setting(
  name: string,
  format: Pick<RegExp, 'test'>,
  expected: string,
): string | undefined {
  const value = process.env[name];
  if (value === undefined || value === '') return undefined;
  if (format.test(value)) return value;
  throw new CommandError(`${name} must be ${expected}.`, EXIT.usage);
}

function choice<Choice extends string>(
  name: string,
  choices: readonly Choice[],
): Choice | undefined {
  const format = { test: (value: string) => choices.some((each) => each === value) };
  return setting(name, format, choices.join(' or ')) as Choice | undefined;
}

export function logSetting(defaults: LogOptions): LogOptions {
  return {
    level: choice('TIELINE_LOG_LEVEL', LOG_LEVELS) ?? defaults.level,
    format: choice('TIELINE_LOG_FORMAT', LOG_FORMATS) ?? defaults.format,
  };
}

export function tlsSetting(): ServerOptions['tls'] {
  const certificateFile = setting('TIELINE_TLS_CERT', /\S/, 'the path of a file');
  const keyFile = setting('TIELINE_TLS_KEY', /\S/, 'the path of a file');
  if (certificateFile !== undefined && keyFile !== undefined) return { certificateFile, keyFile };
  if (certificateFile === keyFile) return undefined;
  throw new CommandError('Set both TIELINE_TLS_CERT and TIELINE_TLS_KEY, or neither.', EXIT.usage);
}

export function databaseUrlSetting(): string | undefined {
  return setting('DATABASE_URL', /^postgres(ql)?:\/\//, 'like postgres://user:password@host/name');
}

export function postgresFolderSetting(): string | undefined {
  return setting('TIELINE_POSTGRES_DIR', /\S/, "the folder that holds PostgreSQL's bin");
}

export function adminKeySetting(): string | undefined {
  const expected = '32 or more ASCII characters, with no space at either end';
  return setting('TIELINE_ADMIN_KEY', /^[!-~][ -~]{30,}[!-~]$/, expected);
}

export function publicUrlSetting(): string | undefined {
  return setting('TIELINE_PUBLIC_URL', PUBLIC_URL, PUBLIC_URL.expected);
}

export function webhookNetworksSetting(): string[] {
  return networksIn(setting('TIELINE_WEBHOOK_NETWORKS', NETWORK_LIST, NETWORK_LIST.expected) ?? '');
}

export function rateLimitSetting(): number {
  const expected = 'a whole number of requests a minute, or 0 for no limit';
  return Number(setting('TIELINE_RATE_LIMIT', /^\d+$/, expected) ?? DEFAULT_REQUESTS_PER_MINUTE);
}

export function oneClickSetting(): boolean | undefined {
  const value = choice('TIELINE_ONE_CLICK_SIGN_IN', ['on', 'off']);
  return value === undefined ? undefined : value === 'on';
}

export function proxiesSetting(): string[] | undefined {
  const list = setting('TIELINE_TRUSTED_PROXIES', NETWORK_LIST, NETWORK_LIST.expected);
  return list === undefined ? undefined : networksIn(list);
}
