import assert from 'node:assert/strict';
import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { Refusal, STAFF, type Instant, type Organisation, type Role } from '#domain';

export interface Person {
  id: string;
  name: string;
}

export interface CallersSession {
  id: string;
  managesUsers: boolean;
  /** Until it is set up, the session can do nothing else. */
  totpSetupNeeded: boolean;
}

export interface KeyLimits {
  readOnly: boolean;
  expiresAt: Instant | null;
  /** Its holder's, with which each request's signature is checked. */
  publicKey: string | null;
  makerDisabled: boolean;
}

/** The holder of the key that a request came with, or the person whose session it is. */
export class Caller {
  /** Set once the request has been admitted. */
  origin?: { channel: 'http' | 'socket'; requestId: string };
  /** Set where the request came with a key. */
  limits?: KeyLimits;
  /** Other names and accounts under which a member of staff may have worked. */
  aliases: readonly string[] = [];

  constructor(
    /** The key's id, or the user's. */
    readonly keyId: string,
    readonly name: string,
    readonly role: Role,
    readonly organisation: Organisation,
    /** Who is signed in, or who made the key. */
    readonly person?: Person,
    readonly session?: CallersSession,
  ) {}

  get isStaff(): boolean {
    return STAFF.includes(this.role);
  }

  get participant(): string | undefined {
    return this.codeAfter('participant:');
  }

  get interconnector(): string | undefined {
    return this.codeAfter('owner:');
  }

  /** For routes that only participants may call. */
  get ownCode(): string {
    assert(this.participant !== undefined, 'The caller is no participant');
    return this.participant;
  }

  maySee(participant: string): boolean {
    return this.isStaff || this.participant === participant;
  }

  /** The only organisation whose records the caller may see. Staff see everyone's. */
  get confinedTo(): Organisation | undefined {
    return this.isStaff ? undefined : this.organisation;
  }

  assertRole(roles: readonly Role[]): void {
    if (roles.includes(this.role)) return;
    const detail = `This is for the role ${roles.join(' or ')}. Your role is ${this.role}.`;
    throw new Refusal('not-allowed', detail);
  }

  private codeAfter(prefix: string): string | undefined {
    return this.organisation.startsWith(prefix)
      ? this.organisation.slice(prefix.length)
      : undefined;
  }
}

export type SignedRequest = FastifyRequest & {
  caller?: Caller;
  /** The body as it was sent. */
  bytes?: Buffer;
};

/** The `Caller`. On a public route there may be none. */
export const Calling = createParamDecorator(
  (_: unknown, context: ExecutionContext) =>
    context.switchToHttp().getRequest<SignedRequest>().caller,
);
