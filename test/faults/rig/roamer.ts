import { io, type Socket } from 'socket.io-client';
import type { User } from '../../harness/user';
import { PATIENCE_MS } from './callers';
import type { Pair } from './pair';

/** A socket client that goes to the other instance whenever it loses or leaves its own. */
export class Roamer {
  readonly events = [];
  moves = 0;
  private socket: Socket;
  private lastUrl: string;
  private retry: NodeJS.Timeout | undefined;

  constructor(
    private readonly pair: Pair,
    readonly user: User,
  ) {
    this.move();
  }

  get isConnected() {
    return this.socket.connected;
  }

  send(message: string, payload: object) {
    return this.socket.timeout(PATIENCE_MS).emitWithAck(message, payload);
  }

  move() {
    this.close();
    const { urls } = this.pair;
    const url = urls.find((each) => each !== this.lastUrl) ?? urls[0];
    const auth = { apiKey: this.user.key, after: this.events.at(-1)?.seq ?? 0 };
    const moveSoon = () => (this.retry ??= setTimeout(() => this.move(), 100));
    this.socket = io(url, { transports: ['websocket'], reconnection: false, forceNew: true, auth })
      .on('event', (event) => this.events.push(event))
      .on('connect', () => {
        if (url !== this.lastUrl) this.moves += 1;
        this.lastUrl = url;
      })
      .on('connect_error', moveSoon)
      .on('disconnect', moveSoon);
  }

  close() {
    clearTimeout(this.retry);
    this.retry = undefined;
    this.socket?.off().close();
  }
}
