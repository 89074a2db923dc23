import { WebSocketGateway, type OnGatewayConnection, type OnGatewayInit } from '@nestjs/websockets';
import type { Server, Socket } from 'socket.io';
import { DataSource } from 'typeorm';
import { isBefore } from '#domain';
import { Authenticator } from '../identity/authenticator';
import type { Caller } from '../identity/caller';
import { SignInWatch } from '../identity/sign-in-watch';
import { audiencesOf, noticeOf } from '../journal/entry';
import { Journal } from '../journal/journal';
import { JournalFeed, type Follower } from '../journal/journal-feed';
import { isChosen } from '../notices/event-choice';
import { preferencesOf } from '../notices/stored-preferences';
import { Draft } from '../validation/draft';
import { FlagField, JsonField, TextField, WholeField } from '../validation/fields';
import { rejectionOf } from './rejection';
import { requireSignedMessages } from './signed-messages';

class Handshake {
  @TextField({ optional: true }) apiKey?: string;
  @WholeField({ optional: true, min: 0, max: Number.MAX_SAFE_INTEGER }) after?: number;
  /** For a client that keeps a view up to date, whatever notices its user has chosen. */
  @FlagField({ optional: true }) unfiltered?: boolean;
  @JsonField({ optional: true }) signature?: object;
}

interface Session {
  caller: Caller;
  after: number;
  unfiltered: boolean;
}

/** Signs sockets in, and sends each those of its organisation's notices that its user wants. */
@WebSocketGateway()
export class EventsGateway implements OnGatewayInit<Server>, OnGatewayConnection<Socket> {
  constructor(
    private readonly authenticator: Authenticator,
    private readonly signIns: SignInWatch,
    private readonly database: DataSource,
    private readonly journal: Journal,
    private readonly feed: JournalFeed,
  ) {}

  afterInit(server: Server): void {
    server.use((socket, next) => {
      this.signIn(socket).then(
        () => next(),
        (error: unknown) => {
          const rejection = rejectionOf(error);
          next(Object.assign(new Error(rejection.code), { data: rejection }));
        },
      );
    });
  }

  handleConnection(socket: Socket): void {
    const stopWatching = this.signIns.watch(socket.handshake, () => socket.disconnect(true));
    socket.once('disconnect', stopWatching);
    // Closing the transport, unlike disconnecting, makes the client connect again by itself.
    this.sendNotices(socket).catch(() => socket.conn.close());
  }

  private async signIn(socket: Socket): Promise<void> {
    const caller = await this.authenticator.admitHandshake(socket.handshake);
    if (caller.limits?.publicKey) requireSignedMessages(socket, caller, this.authenticator);
    const handshake = new Draft(Handshake, socket.handshake.auth).accept();
    // After a restore from backup, a client's last number can lie past the journal's end.
    const after = Math.min(handshake.after ?? Infinity, await this.journal.latest());
    socket.data = { caller, after, unfiltered: handshake.unfiltered ?? false } satisfies Session;
  }

  private async sendNotices(socket: Socket): Promise<void> {
    const { caller, after, unfiltered } = socket.data as Session;
    let changed: string[] | undefined;
    const ownChanges: Follower = {
      receive: ({ type, data }) => {
        // At once, so that nothing later than the revocation is sent while the watch checks.
        if (type === 'api-key.revoked' && data.id === caller.keyId) socket.disconnect(true);
        if (type === 'notice-preferences.saved' && data.holder === caller.keyId) {
          changed = data.socketEvents;
        }
      },
    };
    this.feed.follow(ownChanges);
    this.unfollowAtEnd(socket, ownChanges);
    const { socketEvents } = await preferencesOf(this.database.manager, caller.keyId);
    const expiresAt = caller.limits?.expiresAt;
    const notices: Follower = {
      audiences: audiencesOf(caller),
      receive: (entry) => {
        const isWanted = unfiltered || isChosen(changed ?? socketEvents, entry.type);
        // The watch may not have looked since the key expired.
        if (expiresAt && !isBefore(entry.at, expiresAt)) socket.disconnect(true);
        else if (isWanted) socket.emit('event', noticeOf(entry));
      },
    };
    await this.feed.followAfter(after, notices);
    this.unfollowAtEnd(socket, notices);
  }

  private unfollowAtEnd(socket: Socket, follower: Follower): void {
    if (socket.connected) socket.once('disconnect', () => this.feed.unfollow(follower));
    else this.feed.unfollow(follower);
  }
}
