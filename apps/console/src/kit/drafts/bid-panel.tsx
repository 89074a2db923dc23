import { ActionIcon } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { Cells } from '../cells';
import { DropTarget, Upload } from '../files';
import { Grid, type GridColumn } from '../grid';
import { Panel } from '../layout';
import { RowState } from './changes';
import { FileNotes, type useFileReading } from './file-reading';
import { hasHeadings } from './kept-draft';
import type { SetDraft } from './use-set-draft';

interface Props<Item> {
  draft: SetDraft<Item>;
  load: ReturnType<typeof useFileReading>;
  about: ReactNode;
  /** Beside the upload. */
  actions: ReactNode;
  columns: readonly GridColumn[];
  /** The button on each row that adds a bid under it, and the cells which that bid starts with. */
  another?: { title: string; from: (row: Cells) => Cells };
  hint: ReactNode;
  className?: string;
}

/** The grid of a draft's bids, which a file can fill by upload, drop or paste. */
export function BidPanel<Item>(props: Props<Item>) {
  const { draft, load, about, actions, columns, another, hint, className = '' } = props;
  const state: GridColumn = {
    key: 'state',
    header: 'State',
    width: 126,
    wide: true,
    show: (_, row) => <RowState draft={draft} row={row} blank="No bid" />,
  };
  const addUnder = (row: Cells, index: number) =>
    another && (
      <ActionIcon
        visibleFrom="sm"
        title={another.title}
        aria-label={`Add a bid under row ${index + 1}`}
        onClick={() => draft.edit(draft.rows.toSpliced(index + 1, 0, another.from(row)))}
      >
        <IconPlus size={14} />
      </ActionIcon>
    );
  return (
    <>
      <FileNotes load={load} draft={draft} />
      <DropTarget onFile={load.mutate}>
        <Panel
          flush
          title="Your bids"
          about={about}
          actions={
            <>
              <Upload label="Upload bids" busy={load.isPending} onFile={load.mutate} />
              {actions}
            </>
          }
        >
          <div className={`draft-grid ${className}`}>
            <Grid
              label="Your bids"
              rows={draft.rows}
              onChange={draft.edit}
              faults={draft.cellFaults}
              onPaste={(text) => {
                if (hasHeadings(text)) load.mutate(new Blob([text]));
                return hasHeadings(text);
              }}
              rowActions={addUnder}
              columns={[...columns, state]}
            />
            <div className="panel-foot about">{hint}</div>
          </div>
        </Panel>
      </DropTarget>
    </>
  );
}
