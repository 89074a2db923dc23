import { Button, Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { sentenceOf, useConnection } from '../../../api';
import { Callout, countOf, Countdown, type Tone } from '../../../kit';
import type { Auction } from '../words';
import { Receipt, Received } from './acknowledged';
import type { BidDraft } from './use-bid-draft';

function changesIn({ difference: { drafted, removed }, read }: BidDraft): string {
  const counts = {
    new: drafted.filter(({ state }) => state === 'new').length,
    changed: drafted.filter(({ state }) => state === 'changed').length,
    removed: removed.length,
    unfinished: new Set(read.faults.map(({ row }) => row)).size,
  };
  return Object.entries(counts)
    .filter(([, count]) => count > 0)
    .map(([what, count]) => `${count} ${what}`)
    .join(', ');
}

function describe(draft: BidDraft, id: string): { tone: Tone; title: string; text: ReactNode } {
  const { version, bids } = draft.acknowledged;
  const stands =
    bids.length > 0
      ? `Version ${version} stands, with ${countOf(bids.length, 'bid')}.`
      : 'You have no bids in the auction.';
  if (draft.isSending) {
    return {
      tone: 'warn',
      title: 'Waiting for the acknowledgement',
      text: 'These bids do not count until it comes.',
    };
  }
  if (draft.isUnanswered) {
    const text =
      'No answer came, so these bids may not be in the auction. Send them again: they cannot be entered twice.';
    return { tone: 'bad', title: 'Not acknowledged', text };
  }
  if (draft.refusal) {
    const { faults, message } = draft.refusal;
    const why =
      faults.length > 0 ? `Mend the ${countOf(faults.length, 'fault')} and submit again.` : message;
    return {
      tone: 'bad',
      title: 'Refused: none of these bids was accepted',
      text: `${why} ${stands}`,
    };
  }
  if (draft.isDirty) {
    const overtaken = draft.isOvertaken
      ? ' It was submitted elsewhere after you began this draft, which would replace it.'
      : '';
    return {
      tone: 'warn',
      title: 'Draft, not submitted',
      text: `${changesIn(draft)}. ${stands}${overtaken}`,
    };
  }
  if (bids.length === 0) {
    return {
      tone: 'neutral',
      title: 'You have no bids in this auction',
      text: 'Give a volume and a price for each lot that you want.',
    };
  }
  return {
    tone: 'good',
    title: `${countOf(bids.length, 'bid')} acknowledged`,
    text: (
      <>
        <Received id={id} version={version} />.
      </>
    ),
  };
}

/** Says whether what is on the screen is what is in the auction, and submits it if not. */
export function Standing({ auction, draft }: { auction: Auction; draft: BidDraft }) {
  const { tone, title, text } = describe(draft, auction.id);
  const isLost = useConnection() === 'lost';
  const isEmpty = draft.read.bids.length === 0 && draft.read.faults.length === 0;
  const label =
    draft.isUnanswered && !draft.isSending
      ? 'Send again'
      : isEmpty && draft.isDirty
        ? 'Cancel all my bids'
        : 'Submit bids';
  const actions = (
    <Group gap="xs">
      <span className="figure">
        <Countdown to={auction.bidDeadline} /> left
      </span>
      {!draft.isDirty && draft.acknowledged.version > 0 && <Receipt id={auction.id} />}
      {draft.isDirty && (
        <Button variant="default" disabled={draft.isSending} onClick={() => draft.edit(undefined)}>
          Discard draft
        </Button>
      )}
      <Button disabled={!draft.isDirty} loading={draft.isSending} onClick={draft.submit}>
        {label}
      </Button>
    </Group>
  );
  return (
    <section className="standing" aria-label="Standing of your bids">
      <Callout tone={isLost && draft.isDirty ? 'bad' : tone} title={title} action={actions}>
        {text} {draft.setFaults.map((fault) => sentenceOf(fault, 'The set')).join(' ')}
      </Callout>
    </section>
  );
}
