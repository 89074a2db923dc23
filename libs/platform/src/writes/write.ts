import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import type { Events, EventType } from '#domain';
import type { SignedRequest } from '../identity/caller';
import type { Audience, EntryChannel, NewEntry } from '../journal/entry';

export interface Telling {
  /** Who is told besides the operator's staff. */
  also?: Audience | readonly Audience[];
  /** Kept for the other app to read. No route or socket shows it. */
  detail?: object;
  /** Where it is not the channel of the request. */
  channel?: EntryChannel;
  /** It is in the journal, and in nobody's notices. */
  silent?: true;
}

/** One transaction: a change and the journal entries that tell of it commit together. */
export class Write {
  readonly entries: NewEntry[] = [];

  constructor(readonly manager: EntityManager) {}

  record<Type extends EventType>(type: Type, data: Events[Type], telling: Telling = {}): void {
    const { also = 'operator', detail, channel, silent } = telling;
    const audience = silent ? [] : [...new Set<Audience>(['operator', ...[also].flat()])];
    this.entries.push({ type, data, detail, channel, audience });
  }
}

export type WritingRequest = SignedRequest & { write?: Write };

/** The request's `Write`. Every route but a GET has one. */
export const InWrite = createParamDecorator(
  (_: unknown, context: ExecutionContext) =>
    context.switchToHttp().getRequest<WritingRequest>().write,
);
