import { setImmediate as nextTurn } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { Socket } from 'socket.io';
import { Refusal, REFUSALS, type RefusalCode, type Role } from '#domain';
import { Authenticator } from '../identity/authenticator';
import type { Caller } from '../identity/caller';
import { Metrics } from '../metrics/metrics';
import { noteAnswer } from '../metrics/request-log';
import { assertReadable, MAX_REQUEST_BYTES, tooLarge } from '../validation/readable';
import { Turns } from '../writes/turns';
import { rejectionOf, type Rejection } from './rejection';

/** Gives a socket message the guards of an HTTP request, which Nest does not. */
@Injectable()
export class SocketMessages {
  private readonly turns = new Turns<Socket>();
  private isStopping = false;

  constructor(
    private readonly authenticator: Authenticator,
    private readonly metrics: Metrics,
  ) {}

  /** Always answers, and takes a socket's messages in the order sent, so that the last one stands. */
  answer<Reply>(
    socket: Socket,
    name: string,
    payload: unknown,
    roles: readonly Role[],
    handle: (caller: Caller) => Promise<Reply>,
  ): Promise<Reply | Rejection> {
    if (this.isStopping) {
      const detail = 'This instance is stopping. Connect again, and use the same idempotency key.';
      return Promise.resolve(rejectionOf(new Refusal('database-unavailable', detail)));
    }
    const start = performance.now();
    let caller: Caller | undefined;
    const note = (code?: RefusalCode): void => {
      const outcome = {
        status: code ? REFUSALS[code][0] : 200,
        code,
        ms: performance.now() - start,
      };
      const sender = {
        requestId: caller?.origin?.requestId,
        caller,
        address: socket.handshake.address,
      };
      noteAnswer(this.metrics, { channel: 'socket', route: name, ...outcome, ...sender });
    };
    return this.turns
      .take(socket, async () => {
        caller = await this.authenticator.admitSocket(socket.handshake);
        caller.assertRole(roles);
        assertReadable(payload);
        if (Buffer.byteLength(JSON.stringify([payload])) > MAX_REQUEST_BYTES) throw tooLarge();
        const reply = await handle(caller);
        note();
        return reply;
      })
      .catch((error: unknown) => {
        const rejection = rejectionOf(error, caller?.origin?.requestId);
        note(rejection.code);
        return rejection;
      });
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
