import type { RestorationChoice } from '#domain';
import { inWords } from './phrases';
import { aboutAuction, type Wordings } from './wording';

const AFTER_RESTORATION: Record<RestorationChoice, string> = {
  'continue-on-platform': 'continues on the platform',
  'finish-by-email': 'still takes bids by email, until it ends',
  cancel: 'is cancelled',
};

export const FALLBACK_WORDINGS: Wordings = {
  'fallback.started': ({ auction, reason }) =>
    aboutAuction(auction, 'has moved to email', [
      'The requirement is sent separately, and says how to bid.',
      `Reason: ${inWords(reason)}`,
    ]),
  'fallback.restored': ({ auctions, choice, note }) => ({
    subject: 'The platform is restored',
    lines: [
      'The platform is restored, and new auctions will run on it.',
      ...(choice ? auctions.map((id) => `Auction ${id} ${AFTER_RESTORATION[choice]}.`) : []),
      ...(note ? [`Note: ${inWords(note)}`] : []),
    ],
  }),
  // With the auction's id in it, a ticket system's answer would be held in its turn, without end.
  'fallback.mail-held': ({ message, participant }) => ({
    subject: `Message ${message} is held for the trader`,
    lines: [
      `Message ${message}${participant ? `, in the name of ${participant},` : ''} is held. It counts only if it is accepted after a recorded call.`,
    ],
    path: `/fallback/messages/${message}`,
  }),
  'fallback.confirmation-awaited': ({ auction, participant, trades }) =>
    aboutAuction(auction, `awaits confirmation by ${participant}`, [
      `These are not Scheduled Trades until confirmed: ${inWords(trades)}.`,
      'Reply to the email that gives the results, or call the trader.',
    ]),
  'fallback.trades-voided': ({ auction, participant, trades, reason }) =>
    aboutAuction(auction, `has voided results of ${participant}`, [
      `These were not confirmed, and are void: ${inWords(trades)}.`,
      `Reason: ${inWords(reason)}`,
    ]),
};
