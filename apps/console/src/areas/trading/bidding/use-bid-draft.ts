import { useDebouncedValue } from '@mantine/hooks';
import { useEffect, useMemo, useRef, useState } from 'react';
import { ask, isRefusal, Problem, send, useRead, type Fault } from '../../../api';
import { useWrite, type Cells } from '../../../kit';
import { useKeptDraft } from '../../../kit/drafts/kept-draft';
import { faultsOnRows } from '../../../kit/drafts/row-reader';
import type { BidSet } from './acknowledged';
import { differenceOf, readBids, rowsOf, type Bid, type Market } from './bid-rows';

const CHECK_AFTER_MS = 250;

export interface KeptBids {
  rows: Cells[];
  /** The version that the draft began from. */
  version: number;
  /** A submission got no answer, and may or may not have been stored. */
  unanswered?: boolean;
}

/** The server's own rules, run on the draft as it is typed. Nothing is stored. */
function useCheck(id: string, bids: Bid[]): readonly Fault[] {
  const text = JSON.stringify(bids);
  const [settled] = useDebouncedValue(text, CHECK_AFTER_MS);
  const check = async () => {
    try {
      await ask('/v1/auctions/{id}/bids/check', {
        path: { id },
        body: { bids: JSON.parse(settled) as Bid[] },
      });
      return [];
    } catch (error) {
      if (isRefusal(error, 'non-compliant')) return error.faults;
      throw error;
    }
  };
  const refreshOn = ['auction.changed', 'participant.', 'settings.'];
  const { data } = useRead(['check', id, settled], check, { enabled: settled !== '[]', refreshOn });
  return (settled === text ? data : undefined) ?? [];
}

export function useBidDraft(id: string, stored: BidSet, market: Market) {
  const [kept, keep] = useKeptDraft<KeptBids>(`bids:${id}`);
  // An acknowledgement counts at once, even if the set cannot be read again.
  const [answer, setAnswer] = useState<BidSet>();
  const acknowledged = answer && answer.version > stored.version ? answer : stored;
  const [showsBlanks, setShowsBlanks] = useState(false);

  const rows = useMemo(
    () => kept?.rows ?? rowsOf(acknowledged.bids, market),
    [kept?.rows, acknowledged, market],
  );
  const read = useMemo(() => readBids(rows, market), [rows, market]);
  const difference = useMemo(
    () => differenceOf(read.bids, acknowledged.bids),
    [read, acknowledged],
  );
  const isDirty =
    read.faults.length > 0 ||
    difference.removed.length > 0 ||
    difference.drafted.some(({ state }) => state !== 'same');
  const checked = useCheck(id, isDirty ? read.bids : []);

  const latest = useRef(kept);
  useEffect(() => {
    latest.current = kept;
  });
  const submission = useWrite(async (bids: Bid[]) => {
    // Marked first, so that the doubt outlives a reload while the answer is awaited.
    const sent = { rows, version: acknowledged.version, unanswered: true };
    keep(sent);
    const settle = (changes: Partial<KeptBids>) =>
      keep({ ...(latest.current ?? sent), ...changes });
    try {
      const put = () => send('put', '/v1/auctions/{id}/bids', { path: { id }, body: { bids } });
      const first = await put();
      // An old answer, replayed: these bids were stored once, and have been replaced since.
      const reply = first.version > acknowledged.version ? first : await put();
      setAnswer(reply);
      if ((latest.current?.rows ?? rows) === rows) keep(undefined);
      else settle({ version: reply.version, unanswered: false });
    } catch (error) {
      settle({ unanswered: !(error instanceof Problem) || error.outcomeUnknown });
      throw error;
    }
  });

  // The answer was lost, but the set that stands shows that the bids arrived.
  const hasArrived =
    kept?.unanswered && !isDirty && !submission.isPending && acknowledged.version > kept.version;
  useEffect(() => {
    if (hasArrived) keep(undefined);
  });

  useEffect(() => {
    if (!isDirty) return undefined;
    const warn = (event: Event) => event.preventDefault();
    window.addEventListener('beforeunload', warn);
    return () => window.removeEventListener('beforeunload', warn);
  }, [isDirty]);

  const refusal =
    submission.error instanceof Problem && !submission.error.outcomeUnknown
      ? submission.error
      : undefined;
  const broken = refusal?.faults.length ? refusal.faults : checked;
  const edit = (next: Cells[] | undefined) => {
    if (!submission.isPending) submission.reset();
    const isFresh = !kept || !isDirty;
    keep(
      next && {
        rows: next,
        ...(isFresh
          ? { version: acknowledged.version }
          : { version: kept.version, unanswered: kept.unanswered }),
      },
    );
  };
  return {
    rows,
    edit,
    acknowledged,
    read,
    difference,
    isDirty,
    refusal,
    isSending: submission.isPending,
    isUnanswered: isDirty && kept?.unanswered === true,
    isOvertaken: isDirty && kept !== undefined && kept.version !== acknowledged.version,
    setFaults: broken.filter(({ path }) => !path.includes('[')),
    cellFaults: [
      ...read.faults.filter(({ isBlank }) => showsBlanks || !isBlank),
      // The lot gives a bid its type and times.
      ...faultsOnRows(broken, 'bids', read.rows).map((fault) =>
        ['type', 'start', 'end'].includes(fault.key) ? { ...fault, key: 'lot' } : fault,
      ),
    ],
    submit: () => {
      setShowsBlanks(read.faults.length > 0);
      if (read.faults.length === 0 && !submission.isPending) submission.mutate(read.bids);
    },
  };
}

export type BidDraft = ReturnType<typeof useBidDraft>;
