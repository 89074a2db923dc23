import type { Socket } from 'socket.io';
import type { Authenticator } from '../identity/authenticator';
import type { Caller } from '../identity/caller';
import { Turns } from '../writes/turns';
import { rejectionOf } from './rejection';

/** Lets a message reach its handler only with a good signature, and in the order sent. */
export function requireSignedMessages(
  socket: Socket,
  caller: Caller,
  authenticator: Authenticator,
): void {
  const turns = new Turns<Socket>();
  socket.use((packet: unknown[], next) => {
    const [name, payload] = packet;
    void turns.take(socket, async () => {
      try {
        await authenticator.proveMessage(caller, socket.handshake, name, payload);
      } catch (error) {
        const acknowledge = packet.at(-1);
        if (typeof acknowledge === 'function') {
          (acknowledge as (reply: object) => void)(rejectionOf(error));
        }
        return;
      }
      // Handlers take the rest as an HTTP body, which has no such field.
      const { signature, ...content } = payload as Record<string, unknown>;
      packet[1] = content;
      next();
    });
  });
}
