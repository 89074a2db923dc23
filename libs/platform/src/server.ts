import type { AddressInfo } from 'node:net';
import { Module, type Type } from '@nestjs/common';
import { openDatabase, type EntityClass, type MigrationClass } from './database/open-database';
import type { TlsFiles } from './http/tls';
import { createWebServer } from './http/web-server';
import { AdministratorAccess } from './identity/administrator-access';
import { Installation, type SandboxOptions } from './installation/installation';
import { PublicAddress } from './mail/public-address';
import { Metrics } from './metrics/metrics';
import { NoticesModule, type NoticeOptions } from './notices/notices.module';
import { Notifier } from './notices/notifier';
import { Courier } from './outbox/courier';
import { PLATFORM_ENTITIES, PlatformModule } from './platform.module';
import type { SecretKeys } from './secrets/adopt-key';
import { OneClick } from './sessions/one-click';
import { StartError } from './start-error';

export interface App {
  modules: Type[];
  entities: EntityClass[];
}

export function joinApps(...parts: App[]): App {
  return {
    modules: parts.flatMap(({ modules }) => modules),
    entities: parts.flatMap(({ entities }) => entities),
  };
}

export interface ServerOptions extends NoticeOptions {
  apps: App[];
  migrations: MigrationClass[];
  databaseUrl: string;
  secretKeys: SecretKeys;
  host: string;
  port: number;
  requestsPerMinute: number;
  sandbox?: SandboxOptions;
  /** Becomes the first administrator's key, if there has been none. */
  adminKey?: string;
  /** Overrides whether a sandbox offers one-click sign-in. */
  oneClickSignIn?: boolean;
  /** The addresses whose X-Forwarded-For is believed. */
  trustedProxies?: string[];
  tls?: TlsFiles;
}

export interface RunningServer {
  url: string;
  installation: Installation;
  administrator: AdministratorAccess;
  oneClick: OneClick;
  /** Finishes the requests under way, then lets go of the database. */
  stop(): Promise<void>;
}

@Module({})
class ServerModule {}

export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { apps, databaseUrl, host, port } = options;
  const entities = [...PLATFORM_ENTITIES, ...apps.flatMap((app) => app.entities)];
  const database = await openDatabase(databaseUrl, entities, options.migrations);
  let web: Awaited<ReturnType<typeof createWebServer>> | undefined;
  const stop = async (): Promise<void> => {
    await web?.close();
    await database.destroy();
  };
  try {
    const installation = await Installation.open(database, options.secretKeys, options.sandbox);
    const oneClick = new OneClick(installation.sandbox, options);
    const metrics = new Metrics();
    const platform = PlatformModule.on({ ...options, database, installation, oneClick, metrics });
    const notices = NoticesModule.on(options, installation.sandbox);
    const imports = [platform, notices, ...apps.flatMap((app) => app.modules)];
    web = await createWebServer({ module: ServerModule, imports }, { ...options, metrics });
    await web.init();
    const administrator = web.get(AdministratorAccess);
    // Before listening, so that the key works as soon as the health check passes.
    if (options.adminKey !== undefined) await administrator.adoptFirstKey(options.adminKey);
    await web.listen(port, host).catch((error: unknown) => {
      const cause = (error as Error).message;
      throw new StartError(`Cannot listen (${cause}). Choose another --port or --host.`);
    });
    const bound = web.getHttpServer().address() as AddressInfo;
    const url = `${options.tls ? 'https' : 'http'}://${host.includes(':') ? `[${host}]` : host}:${bound.port}`;
    web.get(PublicAddress).listensAt(url);
    web.get(Notifier).start();
    web.get(Courier).start();
    return { url, installation, administrator, oneClick, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
