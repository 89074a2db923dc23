import { awardsOf, clearTradeAuction, NO_CAPS, seedHashOf } from '#clearing';
import type { Instant, RecordedCall, ScheduledTrade } from '#domain';
import { offlineCaseOf } from '#formats';
import type { MailRules, OfflineRecord, ParticipantList, SeenMessage } from '#formats';
import { CommandError } from '../exit';

export type ListedParticipant = ParticipantList['participants'][number];

export interface KeptMessage extends SeenMessage {
  number: number;
  file: string;
  sha256: string;
  participant: string | null;
  /** The call after which it was accepted. */
  call?: RecordedCall;
  /** In base64. */
  original: string;
}

type Terms = Omit<OfflineRecord, 'kind' | 'closedAt' | 'seedHash' | 'result' | 'messages'>;

/** All that is known of an auction that is run offline. */
export interface OfflineAuction extends Terms {
  kind: 'fallback-folder';
  state: 'live' | 'closed' | 'cancelled';
  endedAt: Instant | null;
  mailbox: ParticipantList['mailboxes'][number];
  /** How many sets had taken effect at the last clearing. Null until the bids have been seen. */
  clearedSets: number | null;
  messages: KeptMessage[];
  letters: number;
}

export function participantIn(list: ParticipantList, code: string): ListedParticipant {
  const participant = list.participants.find((each) => each.code === code.toUpperCase());
  if (participant) return participant;
  const codes = list.participants.map((each) => each.code).join(', ');
  throw new CommandError(`The list has no participant ${code}. It has ${codes}.`);
}

export function biddersIn(list: ParticipantList, { test }: OfflineAuction): ListedParticipant[] {
  return list.participants.filter(
    ({ status }) => status === 'registered' || (test && status === 'onboarding'),
  );
}

export function awardsIn(auction: OfflineAuction): ScheduledTrade[] {
  return auction.state === 'closed'
    ? awardsOf(auction, clearTradeAuction(offlineCaseOf(auction)).trades)
    : [];
}

export function awaitedIn(auction: OfflineAuction, participant?: string): ScheduledTrade[] {
  const decided = auction.decisions.flatMap(({ trades }) => trades);
  return awardsIn(auction).filter(
    (trade) =>
      !decided.includes(trade.id) && trade.participant === (participant ?? trade.participant),
  );
}

/** The list does not hold participants' own limits, which staff never see. */
export function rulesFor(auction: OfflineAuction, list: ParticipantList, code: string): MailRules {
  return {
    auction: { ...auction, fallback: { emailUntil: null } },
    settings: list.settings,
    participant: { ...participantIn(list, code), ...NO_CAPS },
    standingSince: auction.sets.findLast(({ participant }) => participant === code)?.receivedAt,
    awaited: awaitedIn(auction, code),
  };
}

export function assertState(auction: OfflineAuction, state: 'live' | 'closed'): void {
  if (auction.state === state) return;
  const standing = auction.state === 'live' ? 'has not been closed' : `is ${auction.state}`;
  throw new CommandError(`Auction ${auction.id} ${standing}.`);
}

export function recordOf(auction: OfflineAuction, closedAt: Instant): OfflineRecord {
  const { state, endedAt, mailbox, clearedSets, letters, messages, ...terms } = auction;
  return {
    ...terms,
    kind: 'offline-auction',
    closedAt,
    seedHash: seedHashOf(auction.seed),
    result: { ...clearTradeAuction(offlineCaseOf(auction)) },
    messages: messages
      .filter(({ outcome }) => outcome.status !== 'ignored')
      .map(
        ({ judgement: { receivedAt, authentication }, outcome, participant, call, original }) => {
          const { status, code, detail } = outcome;
          return { receivedAt, status, code, detail, participant, authentication, call, original };
        },
      ),
  };
}
