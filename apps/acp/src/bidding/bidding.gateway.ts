import { SubscribeMessage, WebSocketGateway } from '@nestjs/websockets';
import { isObject } from 'class-validator';
import type { Socket } from 'socket.io';
import { Refusal } from '#domain';
import { Draft, SocketMessages, WritePath, type Rejection } from '#platform';
import { Envelope, Submission, type Acknowledgement } from './bid.dto';
import { BIDS_PATH } from './bidding.controller';
import { BiddingService } from './bidding.service';

type Answer = Promise<Acknowledgement | Rejection>;

@WebSocketGateway()
export class BiddingGateway {
  constructor(
    private readonly messages: SocketMessages,
    private readonly writes: WritePath,
    private readonly bidding: BiddingService,
  ) {}

  @SubscribeMessage('bids:submit')
  submit(socket: Socket, payload: unknown): Answer {
    return this.answer(socket, payload, 'PUT');
  }

  @SubscribeMessage('bids:cancel')
  cancel(socket: Socket, payload: unknown): Answer {
    return this.answer(socket, payload, 'DELETE');
  }

  /** Handles a message as the HTTP request that it stands for. */
  private answer(socket: Socket, payload: unknown, method: 'PUT' | 'DELETE'): Answer {
    return this.messages.answer(socket, payload, ['participant'], (caller) => {
      if (!isObject<Record<string, unknown>>(payload)) {
        throw new Refusal('unreadable', 'The message must be one object.');
      }
      const { auction: id, idempotencyKey: key, ...body } = payload;
      const envelope = new Draft(Envelope, { auction: id, idempotencyKey: key });
      const submission = method === 'PUT' ? new Draft(Submission, body) : undefined;
      const bodyFaults = (submission ?? new Draft(Object, body)).faults;
      // With a sound envelope, faulty bids are for the service to refuse as non-compliant.
      const { auction, idempotencyKey } = envelope.accept(
        submission && envelope.faults.length === 0 ? [] : bodyFaults,
      );
      const request = { route: `${method} ${BIDS_PATH}`, params: { id: auction }, body };
      return this.writes.runOnce({ ...request, caller, idempotencyKey }, (write) =>
        submission
          ? this.bidding.submit(write, auction, caller.ownCode, submission)
          : this.bidding.cancel(write, auction, caller.ownCode),
      );
    });
  }
}
