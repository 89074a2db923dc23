import type { ReactNode } from 'react';
import { Panel } from '../layout';
import { Table } from '../table';
import { Status } from '../values';
import type { SetDraft } from './use-set-draft';

const STATES = {
  same: <Status tone="good">Acknowledged</Status>,
  changed: <Status tone="warn">Changed</Status>,
  new: <Status tone="warn">New</Status>,
};

/** How one row of the grid stands. `blank` is said of a row that holds nothing. */
export function RowState<Item>({
  draft,
  row,
  blank,
}: {
  draft: SetDraft<Item>;
  row: number;
  blank: string;
}) {
  if (draft.cellFaults.some((fault) => fault.row === row))
    return <Status tone="bad">Faulty</Status>;
  const own = draft.difference.drafted.filter((_, index) => draft.read.rows[index] === row);
  const state = (own.find((each) => each.state !== 'same') ?? own[0])?.state;
  if (state) return STATES[state];
  const isUnfinished = draft.read.faults.some((fault) => fault.row === row);
  return <span className="about">{isUnfinished ? 'Unfinished' : blank}</span>;
}

/** What submitting would do to the items that stand. */
export function Changes<Item>(props: {
  draft: SetDraft<Item>;
  place: false | { header: string; of: (item: Item) => ReactNode };
  inWords: (item: Item) => string;
}) {
  const { draft, place, inWords } = props;
  const { drafted, removed } = draft.difference;
  const changes: { at: Item; was?: Item; item?: Item }[] = [
    ...drafted
      .filter(({ state }) => state !== 'same')
      .map((change) => ({ ...change, at: change.item })),
    ...removed.map((was) => ({ was, at: was })),
  ];
  if (changes.length === 0 || draft.standing.length === 0) return null;
  return (
    <Panel flush title="What submitting will change">
      <Table
        label="What submitting will change"
        rows={changes}
        maxHeight={260}
        columns={[
          place && { header: place.header, width: 50, cell: ({ at }) => place.of(at) },
          {
            header: 'Acknowledged now',
            cell: ({ was }) => <span className="change">{was ? inWords(was) : 'Nothing'}</span>,
          },
          {
            header: 'After submitting',
            cell: ({ item }) => (
              <span className="change">
                {item ? inWords(item) : <Status tone="bad">Removed</Status>}
              </span>
            ),
          },
        ]}
      />
    </Panel>
  );
}
