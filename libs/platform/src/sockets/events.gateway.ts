import { WebSocketGateway, type OnGatewayConnection, type OnGatewayInit } from '@nestjs/websockets';
import type { Server, Socket } from 'socket.io';
import { Authenticator, notSignedIn } from '../identity/authenticator';
import type { Caller } from '../identity/caller';
import { audiencesOf, noticeOf } from '../journal/entry';
import { Journal } from '../journal/journal';
import { JournalFeed, type Follower } from '../journal/journal-feed';
import { Draft } from '../validation/draft';
import { TextField, WholeField } from '../validation/fields';
import { rejectionOf } from './rejection';

class Handshake {
  @TextField() apiKey!: string;
  @WholeField({ optional: true, min: 0, max: Number.MAX_SAFE_INTEGER }) after?: number;
}

interface Session {
  caller: Caller;
  after: number;
}

/** Signs sockets in, and sends each the notices of its organisation. */
@WebSocketGateway()
export class EventsGateway implements OnGatewayInit<Server>, OnGatewayConnection<Socket> {
  constructor(
    private readonly authenticator: Authenticator,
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
    this.feed.follow({
      receive: (entry) => {
        if (entry.type === 'api-key.revoked') server.in(entry.data.id).disconnectSockets(true);
      },
    });
  }

  handleConnection(socket: Socket): void {
    // Closing the transport, unlike disconnecting, makes the client connect again by itself.
    this.sendNotices(socket).catch(() => socket.conn.close());
  }

  private async signIn(socket: Socket): Promise<void> {
    const { auth, address } = socket.handshake;
    const caller = await this.authenticator.admit(auth.apiKey, address);
    if (!caller) throw notSignedIn();
    const { after = Infinity } = new Draft(Handshake, auth).accept();
    // After a restore from backup, a client's last number can lie past the journal's end.
    socket.data = { caller, after: Math.min(after, await this.journal.latest()) } satisfies Session;
  }

  private async sendNotices(socket: Socket): Promise<void> {
    const { caller, after } = socket.data as Session;
    await socket.join(caller.keyId);
    // The key may have been revoked since the handshake, before the socket could be found by it.
    if (!(await this.authenticator.find(socket.handshake.auth.apiKey))) {
      socket.disconnect(true);
      return;
    }
    const follower: Follower = {
      audiences: audiencesOf(caller),
      receive: (entry) => socket.emit('event', noticeOf(entry)),
    };
    await this.feed.followAfter(after, follower);
    if (socket.connected) socket.once('disconnect', () => this.feed.unfollow(follower));
    else this.feed.unfollow(follower);
  }
}
