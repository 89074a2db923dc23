import { useDebouncedValue } from '@mantine/hooks';
import { useEffect, useMemo, useRef, useState } from 'react';
import { isRefusal, Problem, useRead, type Fault } from '../../api';
import type { Cells } from '../cells';
import { useWrite } from '../form';
import { changes, differenceOf, differs } from './difference';
import { useKeptDraft } from './kept-draft';
import { faultsOnRows } from './row-reader';
import type { Sheet } from './sheet';

const CHECK_AFTER_MS = 250;

export interface KeptSet {
  rows: Cells[];
  /** The version that the draft began from. */
  version: number;
  /** A submission got no answer, and may or may not have been stored. */
  unanswered?: boolean;
  /** The rows say only what that version said, as after an edit that was undone. */
  isUnchanged?: boolean;
}

interface Check<Item, Checked> {
  run: (items: Item[]) => Promise<Checked>;
  /** Also while nothing has been changed. */
  always?: boolean;
  refreshOn?: readonly string[];
}

interface Options<Item, Stored, Checked> {
  /** Under which the draft is kept. */
  name: string;
  sheet: Sheet<Item>;
  stored: Stored;
  itemsOf: (set: Stored) => Item[];
  submit: (items: Item[]) => Promise<Stored>;
  /** The server's own rules, run on the draft as it is typed. Nothing is stored. */
  check?: Check<Item, Checked>;
}

function useCheck<Item, Checked>(name: string, items: Item[], check?: Check<Item, Checked>) {
  const text = JSON.stringify(items);
  const [settled] = useDebouncedValue(text, CHECK_AFTER_MS);
  const run = async (): Promise<{ reply?: Checked; faults: readonly Fault[] }> => {
    try {
      return { reply: await check?.run(JSON.parse(settled) as Item[]), faults: [] };
    } catch (error) {
      if (isRefusal(error, 'non-compliant')) return { faults: error.faults };
      throw error;
    }
  };
  const enabled = check !== undefined && settled !== '[]';
  const options = { enabled, refreshOn: check?.refreshOn, keepPrevious: true };
  const { data, isPlaceholderData } = useRead(['check', name, settled], run, options);
  // A fault belongs to one row, so it must not outlive an edit. The reply may, or it would flicker.
  const isCurrent = settled === text && !isPlaceholderData;
  return { reply: enabled ? data?.reply : undefined, faults: (isCurrent && data?.faults) || [] };
}

/** A set that each submission replaces whole: its draft in a grid, against what is acknowledged. */
export function useSetDraft<Item, Stored extends { version: number }, Checked = undefined>(
  options: Options<Item, Stored, Checked>,
) {
  const { name, sheet, stored, check } = options;
  const [latestKept, keep] = useKeptDraft<KeptSet>(name);
  // An acknowledgement counts at once, even if the set cannot be read again.
  const [answer, setAnswer] = useState<Stored>();
  const acknowledged = answer && answer.version > stored.version ? answer : stored;
  const standing = options.itemsOf(acknowledged);
  // Rows that changed nothing must not become a draft that undoes a set submitted elsewhere.
  const isSpent = latestKept?.isUnchanged && latestKept.version !== acknowledged.version;
  const kept = isSpent ? undefined : latestKept;
  const [showsBlanks, setShowsBlanks] = useState(false);

  const rows = useMemo(() => kept?.rows ?? sheet.rowsOf(standing), [kept?.rows, standing, sheet]);
  const read = useMemo(() => sheet.read(rows), [rows, sheet]);
  const difference = useMemo(
    () => differenceOf(read.items, standing, sheet),
    [read, standing, sheet],
  );
  const isDirty = read.faults.length > 0 || differs(difference);
  const isOvertaken = isDirty && kept !== undefined && kept.version !== acknowledged.version;
  const checked = useCheck(name, isDirty || check?.always ? read.items : [], check);

  const latest = useRef(kept);
  useEffect(() => {
    latest.current = kept;
  });
  const submission = useWrite(async (items: Item[]) => {
    // Marked first, so that the doubt outlives a reload while the answer is awaited.
    const sent = { rows, version: acknowledged.version, unanswered: true };
    keep(sent);
    const settle = (state: Partial<KeptSet>) => keep({ ...(latest.current ?? sent), ...state });
    try {
      const first = await options.submit(items);
      // An old answer, replayed: this set was stored once, and has been replaced since.
      const reply = first.version > acknowledged.version ? first : await options.submit(items);
      setAnswer(reply);
      if ((latest.current?.rows ?? rows) === rows) keep(undefined);
      else settle({ version: reply.version, unanswered: false });
    } catch (error) {
      settle({ unanswered: !(error instanceof Problem) || error.outcomeUnknown });
      throw error;
    }
  });

  // The answer was lost, but the set that stands shows that the draft arrived.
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
  const broken = refusal?.faults.length ? refusal.faults : isDirty ? checked.faults : [];
  const onCells = broken.flatMap((fault) => {
    const item = read.items[Number(/\[(\d+)\]/.exec(fault.path)?.[1])];
    if (item === undefined) return [];
    return faultsOnRows([fault], sheet.list, read.rows).map((each) => ({
      ...each,
      key: sheet.columnOf(each.key, item),
    }));
  });
  const edit = (next: Cells[] | undefined) => {
    if (!submission.isPending) submission.reset();
    const isFresh = !kept || !isDirty;
    keep(
      next && {
        rows: next,
        isUnchanged:
          !(isDirty && kept?.unanswered) && !isOvertaken && !changes(sheet, next, standing),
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
    /** The acknowledged items. */
    standing,
    read,
    difference,
    isDirty,
    refusal,
    checked: checked.reply,
    isSending: submission.isPending,
    isUnanswered: isDirty && kept?.unanswered === true,
    isOvertaken,
    setFaults: broken.filter(({ path }) => !path.includes('[')),
    cellFaults: [
      ...read.faults.filter(({ isBlank }) => showsBlanks || !isBlank),
      // A row that stands for several items would repeat their fault.
      ...onCells.filter(
        (fault) => onCells.find(({ row, key }) => row === fault.row && key === fault.key) === fault,
      ),
    ],
    submit: () => {
      setShowsBlanks(read.faults.length > 0);
      if (read.faults.length === 0 && !submission.isPending) submission.mutate(read.items);
    },
  };
}

export type SetDraft<Item> = ReturnType<typeof useSetDraft<Item, { version: number }, unknown>>;
