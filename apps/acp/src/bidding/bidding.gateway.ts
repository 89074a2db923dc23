import { SubscribeMessage, WebSocketGateway } from '@nestjs/websockets';
import { isObject } from 'class-validator';
import type { Socket } from 'socket.io';
import { Refusal } from '#domain';
import {
  Draft,
  SocketMessages,
  WritePath,
  type Caller,
  type Rejection,
  type Write,
} from '#platform';
import { isCapacityAuction } from '../capacity/auctions/capacity-auction.entity';
import { CapacitySubmission } from '../capacity/bidding/bid.dto';
import { CAPACITY_BIDS_PATH } from '../capacity/bidding/capacity-bidding.controller';
import { CapacityBiddingService } from '../capacity/bidding/capacity-bidding.service';
import { Envelope, Submission } from './bid.dto';
import { BIDS_PATH } from './bidding.controller';
import { BiddingService } from './bidding.service';
import { RefusedBids } from './refused-bids';
import type { AcknowledgementOf } from './sealed-sets';

type Acknowledged = Promise<AcknowledgementOf<object>>;
type Answer = Promise<AcknowledgementOf<object> | Rejection>;
type Method = 'PUT' | 'DELETE';

/** A kind of auction: its HTTP path, the shape of its sets, and what takes them. */
interface Market<Set extends object> {
  path: string;
  shape: new () => Set;
  service: {
    submit(write: Write, id: string, code: string, draft: Draft<Set>): Acknowledged;
    cancel(write: Write, id: string, code: string): Acknowledged;
  };
}

@WebSocketGateway()
export class BiddingGateway {
  constructor(
    private readonly messages: SocketMessages,
    private readonly writes: WritePath,
    private readonly bidding: BiddingService,
    private readonly capacity: CapacityBiddingService,
    private readonly refused: RefusedBids,
  ) {}

  @SubscribeMessage('bids:submit')
  submit(socket: Socket, payload: unknown): Answer {
    return this.answer(socket, payload, 'PUT');
  }

  @SubscribeMessage('bids:cancel')
  cancel(socket: Socket, payload: unknown): Answer {
    return this.answer(socket, payload, 'DELETE');
  }

  private answer(socket: Socket, payload: unknown, method: Method): Answer {
    const name = method === 'PUT' ? 'bids:submit' : 'bids:cancel';
    return this.messages.answer(socket, name, payload, ['participant'], (caller) => {
      if (!isObject<Record<string, unknown>>(payload)) {
        throw new Refusal('unreadable', 'The message must be one object.');
      }
      const trade = { path: BIDS_PATH, shape: Submission, service: this.bidding };
      const capacity = {
        path: CAPACITY_BIDS_PATH,
        shape: CapacitySubmission,
        service: this.capacity,
      };
      return this.refused.during(caller, payload.auction, () =>
        isCapacityAuction(payload.auction)
          ? this.handle(capacity, caller, method, payload)
          : this.handle(trade, caller, method, payload),
      );
    });
  }

  /** Handles a message as the HTTP request that it stands for. */
  private handle<Set extends object>(
    { path, shape, service }: Market<Set>,
    caller: Caller,
    method: Method,
    { auction: id, idempotencyKey: key, ...body }: Record<string, unknown>,
  ): Acknowledged {
    const envelope = new Draft(Envelope, { auction: id, idempotencyKey: key });
    // With a sound envelope, faulty bids are for the service to refuse as non-compliant.
    const isForService = method === 'PUT' && envelope.faults.length === 0;
    const { auction, idempotencyKey } = envelope.accept(
      isForService ? [] : new Draft<object>(method === 'PUT' ? shape : Object, body).faults,
    );
    const request = { route: `${method} ${path}`, params: { id: auction }, body };
    return this.writes.runOnce({ ...request, caller, idempotencyKey }, (write) =>
      method === 'PUT'
        ? service.submit(write, auction, caller.ownCode, new Draft(shape, body))
        : service.cancel(write, auction, caller.ownCode),
    );
  }
}
