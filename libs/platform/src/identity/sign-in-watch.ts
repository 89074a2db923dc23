import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import type { EventType } from '#domain';
import { JournalFeed } from '../journal/journal-feed';
import { Repeater } from '../journal/repeater';
import { sessionTokenOf } from '../sessions/session-cookie';
import { Authenticator, type SocketHandshake } from './authenticator';

const EXPIRY_CHECK_MS = 30_000;

const SESSION_ENDINGS: readonly EventType[] = [
  'session.ended',
  'sign-in-settings.changed',
  'user.totp-removed',
];

interface Watched {
  handshake: SocketHandshake;
  onEnd: () => void;
  /** Known from its first check. */
  hasExpiringKey?: boolean;
}

function hasKey({ handshake }: Watched): boolean {
  return handshake.auth.apiKey !== undefined;
}

function canExpire(watched: Watched): boolean {
  return !hasKey(watched) || watched.hasExpiringKey !== false;
}

/** Tells of a connection whose key or session has ended, at whichever instance that happened. */
@Injectable()
export class SignInWatch implements OnModuleInit, OnModuleDestroy {
  private readonly watched = new Set<Watched>();
  private readonly doubted = new Set<Watched>();
  private readonly checker = new Repeater('Checking sign-ins', () => this.check());
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly authenticator: Authenticator,
    private readonly feed: JournalFeed,
  ) {}

  onModuleInit(): void {
    this.feed.follow({
      receive: ({ type }) => {
        if (type === 'api-key.revoked') this.doubt(hasKey);
        if (type === 'clock.advanced') this.doubt(canExpire);
        if (SESSION_ENDINGS.includes(type)) this.doubt((watched) => !hasKey(watched));
      },
    });
    this.timer = setInterval(() => this.doubt(canExpire), EXPIRY_CHECK_MS);
  }

  async onModuleDestroy(): Promise<void> {
    clearInterval(this.timer);
    await this.checker.stop();
  }

  /** Checks at once, since it may have ended after the handshake. Gives the way to stop watching. */
  watch(handshake: SocketHandshake, onEnd: () => void): () => void {
    const watched = { handshake, onEnd };
    this.watched.add(watched);
    this.doubted.add(watched);
    this.checker.wake();
    return () => {
      this.watched.delete(watched);
      this.doubted.delete(watched);
    };
  }

  private doubt(mayHaveEnded: (watched: Watched) => boolean): void {
    for (const watched of this.watched) if (mayHaveEnded(watched)) this.doubted.add(watched);
    this.checker.wake();
  }

  private async check(): Promise<void> {
    for (const watched of this.doubted) {
      // Taken off first, so that a doubt raised during the query brings another check.
      this.doubted.delete(watched);
      const { auth, headers } = watched.handshake;
      const caller = await this.authenticator
        .find(auth.apiKey, sessionTokenOf(headers))
        .catch((error: unknown) => {
          this.doubted.add(watched);
          throw error;
        });
      watched.hasExpiringKey = Boolean(caller?.limits?.expiresAt);
      const hasEnded = !caller || caller.session?.totpSetupNeeded;
      if (hasEnded && this.watched.delete(watched)) watched.onEnd();
    }
  }
}
