import { io } from 'socket.io-client';
import { User } from './user';

/** Trusts one certificate, and no other. */
export class TlsUser extends User {
  constructor(
    url: string,
    readonly ca: Buffer,
    key?: string,
  ) {
    super(url, key);
  }

  with(key?: string) {
    return new TlsUser(this.url, this.ca, key);
  }

  override send(method: string, path: string, body?: unknown, idempotencyKey?: string) {
    return super.send(method, path, body, idempotencyKey).ca(this.ca);
  }

  async emit(message: string, payload: object) {
    const options = { ca: this.ca.toString(), auth: { apiKey: this.key }, reconnection: false };
    const socket = io(this.url, { transports: ['websocket'], forceNew: true, ...options });
    return socket
      .timeout(20_000)
      .emitWithAck(message, payload)
      .finally(() => socket.close());
  }
}
