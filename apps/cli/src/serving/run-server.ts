import { ACP } from '#acp';
import { MIGRATIONS } from '#migrations';
import { EmbeddedPostgres, StartError, startServer } from '#platform';
import type { RunningServer, ServerOptions } from '#platform';
import { SETTLEMENT } from '#settlement';
import { CommandError } from '../exit';
import { postgresFolderSetting, publicUrlSetting, rateLimitSetting } from './environment';
import { webhookNetworksSetting } from './environment';
import { secretKeysOf } from './secret-keys';

const APPS = { acp: ACP, settlement: SETTLEMENT };

export interface RunOptions extends Pick<
  ServerOptions,
  'host' | 'port' | 'sandbox' | 'adminKey' | 'oneClickSignIn' | 'trustedProxies' | 'tls'
> {
  data: string;
  /** Without one, an embedded PostgreSQL runs in the data folder. */
  databaseUrl?: string;
  app?: keyof typeof APPS;
}

/** Under npm one Ctrl-C arrives twice, so only a later signal ends the process at once. */
const SAME_SIGNAL_MS = 1000;

function untilSignal(): Promise<void> {
  const signals = ['SIGINT', 'SIGTERM'] as const;
  return new Promise((resolve) => {
    const stop = (): void => {
      setTimeout(() => signals.map((signal) => process.off(signal, stop)), SAME_SIGNAL_MS).unref();
      resolve();
    };
    for (const signal of signals) process.on(signal, stop);
  });
}

/** Starts the database and the apps, lets `use` have them, and stops them in order when it ends. */
export async function runServer(
  options: RunOptions,
  use: (server: RunningServer, stopping: Promise<void>) => Promise<void>,
): Promise<void> {
  const settings = {
    requestsPerMinute: rateLimitSetting(),
    publicUrl: publicUrlSetting(),
    secretKeys: secretKeysOf(options),
    webhookNetworks: webhookNetworksSetting(),
  };
  const postgresFolder = postgresFolderSetting();
  const apps = options.app ? [APPS[options.app]] : Object.values(APPS);
  const stopping = untilSignal();
  let embedded: EmbeddedPostgres | undefined;
  let server: RunningServer | undefined;
  try {
    const databaseUrl =
      options.databaseUrl ??
      (embedded = await EmbeddedPostgres.start(options.data, postgresFolder)).url;
    const migrations = MIGRATIONS;
    server = await startServer({ ...options, ...settings, apps, migrations, databaseUrl });
    await use(server, stopping);
  } catch (error) {
    throw error instanceof StartError ? new CommandError(error.message) : error;
  } finally {
    await server?.stop();
    await embedded?.stop();
  }
}
