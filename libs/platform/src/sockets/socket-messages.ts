import { Injectable } from '@nestjs/common';
import type { Socket } from 'socket.io';
import type { Role } from '#domain';
import { Authenticator } from '../identity/authenticator';
import type { Caller } from '../identity/caller';
import { assertReadable, MAX_REQUEST_BYTES, tooLarge } from '../validation/readable';
import { Turns } from '../writes/turns';
import { rejectionOf, type Rejection } from './rejection';

/** Gives a socket message the guards of an HTTP request, which Nest does not. */
@Injectable()
export class SocketMessages {
  private readonly turns = new Turns<Socket>();

  constructor(private readonly authenticator: Authenticator) {}

  /** Always answers, and takes a socket's messages in the order sent, so that the last one stands. */
  answer<Reply>(
    socket: Socket,
    payload: unknown,
    roles: readonly Role[],
    handle: (caller: Caller) => Promise<Reply>,
  ): Promise<Reply | Rejection> {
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
}
