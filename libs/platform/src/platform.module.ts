import { Module, type DynamicModule } from '@nestjs/common';
import { APP_FILTER, APP_GUARD, APP_INTERCEPTOR } from '@nestjs/core';
import { DataSource } from 'typeorm';
import { Clock } from './clock/clock';
import { ClockController } from './clock/clock.controller';
import { SandboxClockController } from './clock/sandbox-clock.controller';
import { ProblemFilter } from './http/problem.filter';
import { RefusedRequests } from './http/refused-requests';
import { AccessGuard } from './identity/access.guard';
import { AdministratorAccess } from './identity/administrator-access';
import { ApiKeyRecord } from './identity/api-key.entity';
import { ApiKeysService } from './identity/api-keys.service';
import { Authenticator } from './identity/authenticator';
import { IdentityController } from './identity/identity.controller';
import { RateLimiter } from './identity/rate-limiter';
import { SignInWatch } from './identity/sign-in-watch';
import { Installation } from './installation/installation';
import { InterconnectorRecord } from './interconnectors/interconnector.entity';
import { InterconnectorsController } from './interconnectors/interconnectors.controller';
import { LinkFactsRecord } from './interconnectors/link-facts';
import { JobRecord } from './jobs/job.entity';
import { Jobs } from './jobs/jobs';
import { JobsController } from './jobs/jobs.controller';
import { Checkpoints } from './journal/checkpoints';
import { CheckpointsController } from './journal/checkpoints.controller';
import { Journal } from './journal/journal';
import { JournalFeed } from './journal/journal-feed';
import { JournalListener } from './journal/journal-listener';
import { JournalController } from './journal/journal.controller';
import { Metrics } from './metrics/metrics';
import { MetricsController } from './metrics/metrics.controller';
import { SocketCountGateway } from './metrics/socket-count.gateway';
import { OneClick } from './sessions/one-click';
import { StandInsController } from './sessions/stand-ins.controller';
import { Signer } from './signing/signer';
import { SigningController } from './signing/signing.controller';
import { EventsGateway } from './sockets/events.gateway';
import { SocketMessages } from './sockets/socket-messages';
import { USER_CONTROLLERS, USER_PROVIDERS } from './users';
import { UserRecord } from './users/user.entity';
import { RequestInterceptor } from './writes/request.interceptor';
import { WritePath } from './writes/write-path';

export const PLATFORM_ENTITIES = [
  ApiKeyRecord,
  InterconnectorRecord,
  JobRecord,
  LinkFactsRecord,
  UserRecord,
];

interface Foundations {
  database: DataSource;
  databaseUrl: string;
  installation: Installation;
  requestsPerMinute: number;
  oneClick: OneClick;
  metrics: Metrics;
}

@Module({})
export class PlatformModule {
  static on({
    database,
    databaseUrl,
    installation,
    requestsPerMinute,
    oneClick,
    metrics,
  }: Foundations): DynamicModule {
    const shared = [
      { provide: DataSource, useValue: database },
      { provide: Signer, useFactory: () => Signer.load(database.manager) },
      Clock,
      Jobs,
      Journal,
      JournalFeed,
      RefusedRequests,
      SignInWatch,
      SocketMessages,
      WritePath,
    ];
    return {
      module: PlatformModule,
      global: true,
      controllers: [
        CheckpointsController,
        ClockController,
        IdentityController,
        InterconnectorsController,
        JobsController,
        JournalController,
        MetricsController,
        ...USER_CONTROLLERS,
        SigningController,
        ...(installation.sandbox ? [SandboxClockController, StandInsController] : []),
      ],
      providers: [
        ...shared,
        { provide: Installation, useValue: installation },
        { provide: JournalListener, useValue: new JournalListener(databaseUrl) },
        { provide: Metrics, useValue: metrics },
        { provide: OneClick, useValue: oneClick },
        { provide: RateLimiter, useValue: new RateLimiter(requestsPerMinute) },
        { provide: APP_FILTER, useClass: ProblemFilter },
        { provide: APP_GUARD, useClass: AccessGuard },
        { provide: APP_INTERCEPTOR, useClass: RequestInterceptor },
        AdministratorAccess,
        ApiKeysService,
        Authenticator,
        Checkpoints,
        ...USER_PROVIDERS,
        EventsGateway,
        SocketCountGateway,
      ],
      exports: shared,
    };
  }
}
