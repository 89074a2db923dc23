import type { Dice } from './dice';
import { MINUTE } from './units';

export const LINKS = ['BN', 'IFA1'];

/** `party` is a participant's code, `owner` or `staff`. */
export interface Key {
  id?: string;
  secret?: string;
  role: string;
  party: string;
  revoked?: boolean;
  /** The first key of each role and party, which the checks read with. */
  kept?: boolean;
  /** Whose name is on it. */
  person?: string;
}

/** One request, and what the model says of it. */
export interface Plan {
  method: string;
  path: string;
  body?: object;
  /** The participant that sends it. */
  party?: string;
  /** Its twin on the socket. */
  message?: [name: string, payload: object];
  /** Whether each refusal applies. The rules do not rank them, so any that applies will do. */
  refusals?: Record<string, unknown> | ((key: Key) => Record<string, unknown>);
  /** Changes the model, and checks the reply. */
  apply(reply, key: Key): unknown;
}

export interface Operation {
  name: string;
  roles: string[];
  /** How likely it is now. At 0 there is nothing for it to name. */
  weight(world: World): number;
  plan(world: World, dice: Dice): Plan;
}

/** All that the model knows. It imports nothing of the product's. Money is in pence. */
export class World {
  /**
   * Always a minute past a half hour, while every deadline is on one. The real clock ticks on
   * between jumps, and so crosses none of them.
   */
  now = Date.parse('2040-01-24T09:00:00Z') + MINUTE;
  keys: Key[] = [];
  participants = [];
  auctions = [];
  trades = [];
  nominations = new Map<string, number>();
  completeDays = new Set<string>();
  statements = [];
  invoices = [];
  sales = [];
  transfers = [];
  /** Each with the parties that are told, besides staff. */
  notices: { type: string; to: string[] }[] = [];

  /** `fixDraw` replaces the seed that the server drew, which a replay could not repeat. */
  constructor(readonly fixDraw: (auction: string, seed: string) => Promise<unknown>) {}

  tell(type: string, ...to: string[]) {
    this.notices.push({ type, to });
  }

  participant(code: string) {
    return this.participants.find((participant) => participant.code === code);
  }

  /** Those that have a key. */
  get bidders() {
    return this.participants.filter(({ code }) => this.keys.some(({ party }) => party === code));
  }
}

export const standingOf = ({ suspended, registered }) =>
  suspended ? 'suspended' : registered ? 'registered' : 'onboarding';

/** A weight for an operation on one of these: high where one is ready for it. */
export function urgency<Item>(items: Item[], isReady: (item: Item) => unknown, weight: number) {
  return items.some(isReady) ? weight : items.length > 0 ? 0.4 : 0;
}

/** Any change to a set, an empty one included, is its next version. */
export function replaceSet(auction, code: string, bids: object[]) {
  const version = (auction.sets.get(code)?.version ?? 0) + 1;
  auction.sets.set(code, { version, bids });
  return version;
}
