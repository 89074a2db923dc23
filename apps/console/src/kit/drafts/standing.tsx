import { Button, Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { sentenceOf, useConnection } from '../../api';
import { countOf } from '../numbers';
import { Callout } from '../states';
import { Countdown, type Tone } from '../values';
import { changes } from './difference';
import { useKeptDraft } from './kept-draft';
import type { Sheet } from './sheet';
import type { KeptSet, SetDraft } from './use-set-draft';
import './drafts.css';

interface Props<Item> {
  draft: SetDraft<Item>;
  deadline: string;
  /** "bid", "in the auction", and what is said while there are none. */
  words: { item: string; place: string; none: string; hint: string };
  /** Which version was acknowledged, and when. */
  received: ReactNode;
  receipt?: ReactNode;
  /** About a set that is in order, but may not do what its owner hopes. */
  warning?: ReactNode;
}

function changesIn<Item>({ difference: { drafted, removed }, read }: SetDraft<Item>): string {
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

function describe<Item>({ draft, words, received }: Props<Item>): {
  tone: Tone;
  title: string;
  text: ReactNode;
} {
  const { item, place } = words;
  const count = countOf(draft.standing.length, item);
  const stands =
    draft.standing.length > 0
      ? `Version ${draft.acknowledged.version} stands, with ${count}.`
      : `${words.none}.`;
  if (draft.isSending) {
    return {
      tone: 'warn',
      title: 'Waiting for the acknowledgement',
      text: `These ${item}s do not count until it comes.`,
    };
  }
  if (draft.isUnanswered) {
    const text = `No answer came, so these ${item}s may not be ${place}. Send them again: they cannot be entered twice.`;
    return { tone: 'bad', title: 'Not acknowledged', text };
  }
  if (draft.refusal) {
    const { faults, message } = draft.refusal;
    const why =
      faults.length > 0 ? `Mend the ${countOf(faults.length, 'fault')} and submit again.` : message;
    return {
      tone: 'bad',
      title: `Refused: none of these ${item}s was accepted`,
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
  if (draft.standing.length === 0) return { tone: 'neutral', title: words.none, text: words.hint };
  return { tone: 'good', title: `${count} acknowledged`, text: <>{received}.</> };
}

/** Says whether what is on the screen is what the server holds, and submits it if not. */
export function Standing<Item>(props: Props<Item>) {
  const { draft, deadline, receipt, warning } = props;
  const items = `${props.words.item}s`;
  const { tone, title, text } = describe(props);
  const isLost = useConnection() === 'lost';
  const isEmpty = draft.read.items.length === 0 && draft.read.faults.length === 0;
  const label =
    draft.isUnanswered && !draft.isSending
      ? 'Send again'
      : isEmpty && draft.isDirty
        ? `Cancel all my ${items}`
        : `Submit ${items}`;
  const actions = (
    <Group gap="xs">
      <span className="figure">
        <Countdown to={deadline} /> left
      </span>
      {!draft.isDirty && draft.acknowledged.version > 0 && receipt}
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
    <section className="standing" aria-label={`Standing of your ${items}`}>
      <Callout
        tone={isLost && draft.isDirty ? 'bad' : warning && tone === 'good' ? 'warn' : tone}
        title={title}
        action={actions}
      >
        {text} {draft.setFaults.map((fault) => sentenceOf(fault, 'The set')).join(' ')}
        {warning && <div>{warning}</div>}
      </Callout>
    </section>
  );
}

/** Ctrl+Enter, anywhere in what it holds, submits the draft. */
export function SubmitsOnKey<Item>({
  draft,
  children,
}: {
  draft: SetDraft<Item>;
  children: ReactNode;
}) {
  return (
    <div
      className="stack"
      onKeyDownCapture={(event) => {
        if (event.key === 'Enter' && (event.ctrlKey || event.metaKey) && draft.isDirty)
          draft.submit();
      }}
    >
      {children}
    </div>
  );
}

/** After the deadline, tells of a draft that was left unsent. */
export function Unsent<Item>(props: {
  name: string;
  sheet: Sheet<Item>;
  standing: readonly Item[];
  children: ReactNode;
}) {
  const [kept] = useKeptDraft<KeptSet>(props.name);
  if (!kept || kept.isUnchanged || !changes(props.sheet, kept.rows, props.standing)) return null;
  return (
    <Callout tone="bad" title="Your draft was not acknowledged before the deadline">
      {props.children}
    </Callout>
  );
}
