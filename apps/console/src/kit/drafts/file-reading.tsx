import { Button } from '@mantine/core';
import { sentenceOf, type Fault } from '../../api';
import type { Cells } from '../cells';
import { useWrite } from '../form';
import { countOf } from '../numbers';
import { Callout, Refused } from '../states';
import type { SetDraft } from './use-set-draft';

const NOTES_SHOWN = 12;

type Draft = Pick<SetDraft<unknown>, 'rows' | 'edit' | 'acknowledged'>;

/** Has the server read a file of bids, and puts them in the draft. Nothing is submitted. */
export function useFileReading<Row extends { faults: Fault[] }>(
  draft: Draft,
  read: (body: Blob) => Promise<{ rows: Row[]; faults: Fault[]; warnings: string[] }>,
  rowsOf: (rows: Row[]) => Cells[],
) {
  return useWrite(async (body: Blob) => {
    const file = await read(body);
    const faults = [...file.faults, ...file.rows.flatMap((row) => row.faults)];
    if (file.rows.length > 0) draft.edit(rowsOf(file.rows));
    return {
      version: draft.acknowledged.version,
      before: draft.rows,
      count: file.rows.length,
      notes: [...faults.map((fault) => sentenceOf(fault)), ...file.warnings],
    };
  });
}

export function FileNotes({
  load,
  draft,
}: {
  load: ReturnType<typeof useFileReading>;
  draft: Draft;
}) {
  if (load.data?.version !== draft.acknowledged.version) return <Refused error={load.error} />;
  const { before, count, notes } = load.data;
  const undo = () => {
    draft.edit(before);
    load.reset();
  };
  return (
    <Callout
      tone={count === 0 ? 'bad' : notes.length > 0 ? 'warn' : 'info'}
      title={
        count === 0
          ? 'No bids could be read'
          : `${countOf(count, 'bid')} read into your draft, in place of what it held`
      }
      action={
        <Button variant="default" onClick={undo}>
          {count === 0 ? 'Dismiss' : 'Undo'}
        </Button>
      }
    >
      {notes.length > 0 && (
        <ul>
          {notes.slice(0, NOTES_SHOWN).map((text, index) => (
            <li key={index}>{text}</li>
          ))}
          {notes.length > NOTES_SHOWN && <li>And {notes.length - NOTES_SHOWN} more.</li>}
        </ul>
      )}
    </Callout>
  );
}
