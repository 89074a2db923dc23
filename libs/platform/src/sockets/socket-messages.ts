import { setImmediate as nextTurn } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { Socket } from 'socket.io';
import { Refusal, type Role } from '#domain';
import { Authenticator } from '../identity/authenticator';
import type { Caller } from '../identity/caller';
import { assertReadable, MAX_REQUEST_BYTES, tooLarge } from '../validation/readable';
import { Turns } from '../writes/turns';
import { rejectionOf, type Rejection } from './rejection';

/** Gives a socket message the guards of an HTTP request, which Nest does not. */
@Injectable()
export class SocketMessages {
  private readonly turns = new Turns<Socket>();
  private isStopping = false;

  constructor(private readonly authenticator: Authenticator) {}

  /** Always answers, and takes a socket's messages in the order sent, so that the last one stands. */
  answer<Reply>(
    socket: Socket,
    payload: unknown,
    roles: readonly Role[],
    handle: (caller: Caller) => Promise<Reply>,
  ): Promise<Reply | Rejection> {
    if (this.isStopping) {
      const detail = 'This instance is stopping. Connect again, and use the same idempotency key.';
      return Promise.resolve(rejectionOf(new Refusal('database-unavailable', detail)));
    }
    return this.turns
      .take(socket, async () => {
        const caller = await this.authenticator.admitSocket(socket.handshake);
        caller.assertRole(roles);
        assertReadable(payload);
        if (Buffer.byteLength(JSON.stringify([payload])) > MAX_REQUEST_BYTES) throw tooLarge();
        return handle(caller);
      })
      .catch(rejectionOf);
  }

  /** Takes no more messages, and lets each socket go once those under way have their answers. */
  async drain(sockets: Iterable<Socket>): Promise<void> {
    this.isStopping = true;
    const letGo = async (socket: Socket): Promise<void> => {
      // Nest sends an answer later in the turn in which it is given.
      await this.turns.take(socket, () => nextTurn());
      // Closing the transport, unlike disconnecting, makes the client connect again by itself.
      socket.conn.close();
    };
    await Promise.all([...sockets].map(letGo));
  }
}
