import { ActionIcon, Button } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import { useMemo } from 'react';
import { ask, download, sentenceOf, type Schema } from '../../../api';
import {
  Callout,
  countOf,
  Download,
  DropTarget,
  formatMw,
  formatPrice,
  Grid,
  Panel,
  Period,
  Refused,
  Status,
  Table,
} from '../../../kit';
import { Upload, useLinks, useWrite, type Cells } from '../../../kit';
import { hasHeadings } from '../../../kit/drafts/kept-draft';
import { PRICE, type Auction } from '../words';
import type { BidSet } from './acknowledged';
import { lotNamedIn, lotOf, rowsOf, typeFor, usualLinks, type Bid } from './bid-rows';
import { Standing } from './standing';
import { useBidDraft, type BidDraft } from './use-bid-draft';

const NOTES_SHOWN = 12;
const STATES = {
  same: <Status tone="good">Acknowledged</Status>,
  changed: <Status tone="warn">Changed</Status>,
  new: <Status tone="warn">New</Status>,
};

/** What submitting would do to the bids that stand. */
function Changes({ auction, draft }: { auction: Auction; draft: BidDraft }) {
  const { drafted, removed } = draft.difference;
  const changes: { was?: Bid; bid?: Bid }[] = [
    ...drafted.filter(({ state }) => state !== 'same'),
    ...removed.map((was) => ({ was })),
  ];
  if (changes.length === 0 || draft.acknowledged.bids.length === 0) return null;
  const inWords = (bid?: Bid) =>
    bid &&
    `${formatMw(Math.floor(bid.volumeMw))} at ${formatPrice(bid.price)} on ${bid.interconnectors.join(', ')}`;
  return (
    <Panel flush title="What submitting will change">
      <Table
        label="What submitting will change"
        rows={changes}
        maxHeight={260}
        columns={[
          {
            header: 'Lot',
            width: 50,
            cell: ({ was, bid }) => lotOf(bid ?? was ?? {}, auction.lots)?.number,
          },
          {
            header: 'Acknowledged now',
            cell: ({ was }) => <span className="change">{inWords(was) ?? 'Nothing'}</span>,
          },
          {
            header: 'After submitting',
            cell: ({ bid }) => (
              <span className="change">{inWords(bid) ?? <Status tone="bad">Removed</Status>}</span>
            ),
          },
        ]}
      />
    </Panel>
  );
}

export function BidEditor(props: {
  auction: Auction;
  stored: BidSet;
  participant: Schema<'Participant'>;
}) {
  const { auction, stored, participant } = props;
  const { id, lots } = auction;
  const links = useLinks().all;
  const market = useMemo(
    () => ({ lots, links, ownLinks: participant.interconnectors }),
    [lots, links, participant],
  );
  const draft = useBidDraft(id, stored, market);
  const states = new Map(
    draft.read.rows.map((row, index) => [row, draft.difference.drafted[index]?.state]),
  );
  const faulty = new Set(draft.cellFaults.map(({ row }) => row));

  const load = useWrite(async (body: Blob) => {
    const file = await ask('/v1/auctions/{id}/bids/file/read', { path: { id }, body });
    const faults = [...file.faults, ...file.rows.flatMap((row) => row.faults)];
    if (file.rows.length > 0) draft.edit(rowsOf(file.rows, market));
    return {
      version: draft.acknowledged.version,
      before: draft.rows,
      count: file.rows.length,
      notes: [...faults.map((fault) => sentenceOf(fault)), ...file.warnings],
    };
  });
  const loaded = load.data?.version === draft.acknowledged.version ? load.data : undefined;
  const undo = () => {
    draft.edit(loaded?.before);
    load.reset();
  };

  const stateOf = (row: Cells, index: number) => {
    const state = states.get(index);
    if (faulty.has(index)) return <Status tone="bad">Faulty</Status>;
    if (state) return STATES[state];
    return (
      <span className="about">
        {row.volumeMw?.trim() || row.price?.trim() ? 'Unfinished' : 'No bid'}
      </span>
    );
  };
  const deliveryOf = (row: Cells) => {
    const lot = lotNamedIn(row, lots);
    return (
      lot && (
        <>
          {typeFor(lot) === 'offer' ? 'Offer to sell' : 'Bid to buy'}, <Period of={lot} />
        </>
      )
    );
  };

  return (
    <div
      className="stack"
      onKeyDownCapture={(event) => {
        if (event.key === 'Enter' && (event.ctrlKey || event.metaKey) && draft.isDirty)
          draft.submit();
      }}
    >
      <Refused error={load.error} />
      {loaded && (
        <Callout
          tone={loaded.count === 0 ? 'bad' : loaded.notes.length > 0 ? 'warn' : 'info'}
          title={
            loaded.count === 0
              ? 'No bids could be read'
              : `${countOf(loaded.count, 'bid')} read into your draft, in place of what it held`
          }
          action={
            <Button variant="default" onClick={undo}>
              {loaded.count === 0 ? 'Dismiss' : 'Undo'}
            </Button>
          }
        >
          {loaded.notes.length > 0 && (
            <ul>
              {loaded.notes.slice(0, NOTES_SHOWN).map((text, index) => (
                <li key={index}>{text}</li>
              ))}
              {loaded.notes.length > NOTES_SHOWN && (
                <li>And {loaded.notes.length - NOTES_SHOWN} more.</li>
              )}
            </ul>
          )}
        </Callout>
      )}
      <DropTarget onFile={load.mutate}>
        <Panel
          flush
          title="Your bids"
          about="Each submission replaces your whole set. Links are tried in the order that you give."
          actions={
            <>
              <Upload label="Upload bids" busy={load.isPending} onFile={load.mutate} />
              <Download
                label="Template"
                run={() => download('/v1/auctions/{id}/bids/template', { path: { id } })}
              />
            </>
          }
        >
          <div className="bid-grid">
            <Grid
              label="Your bids"
              rows={draft.rows}
              onChange={draft.edit}
              faults={draft.cellFaults}
              onPaste={(text) => {
                if (hasHeadings(text)) load.mutate(new Blob([text]));
                return hasHeadings(text);
              }}
              rowActions={({ lot, interconnectors }, index) => (
                <ActionIcon
                  visibleFrom="sm"
                  title="Add another bid for this lot"
                  aria-label={`Add a bid under row ${index + 1}`}
                  onClick={() =>
                    draft.edit(draft.rows.toSpliced(index + 1, 0, { lot, interconnectors }))
                  }
                >
                  <IconPlus size={14} />
                </ActionIcon>
              )}
              columns={[
                { key: 'lot', header: 'Lot', width: '6%', placeholder: '+' },
                { key: 'delivery', header: 'For', width: '32%', wide: true, show: deliveryOf },
                { key: 'volumeMw', header: 'Volume', unit: 'MW', width: '11%' },
                { key: 'price', header: 'Price', unit: PRICE, width: '12%' },
                {
                  key: 'interconnectors',
                  header: 'Links',
                  placeholder: (row) => {
                    const lot = lotNamedIn(row, lots);
                    return lot && usualLinks(lot, market).join(', ');
                  },
                },
                { key: 'state', header: 'State', width: 126, wide: true, show: stateOf },
              ]}
            />
            <div className="panel-foot about">
              Arrows and Enter move, Ctrl+D copies the cell above, and Ctrl+Enter submits. Paste
              cells, or the whole template with its headings.
            </div>
          </div>
        </Panel>
      </DropTarget>
      <Changes auction={auction} draft={draft} />
      <Standing auction={auction} draft={draft} />
    </div>
  );
}
