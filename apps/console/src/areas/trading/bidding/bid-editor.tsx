import { ActionIcon } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import { useMemo } from 'react';
import { ask, download, send, type Schema } from '../../../api';
import {
  Download,
  DropTarget,
  formatMw,
  formatPrice,
  Grid,
  Panel,
  Period,
  Upload,
  useLinks,
  type Cells,
} from '../../../kit';
import {
  Changes,
  FileNotes,
  hasHeadings,
  RowState,
  Standing,
  SubmitsOnKey,
  useFileReading,
  useSetDraft,
} from '../../../kit/drafts';
import { PRICE, type Auction } from '../words';
import { Receipt, Received, type BidSet } from './acknowledged';
import { bidSheet, lotNamedIn, lotOf, rowsOf, typeFor, usualLinks, type Bid } from './bid-rows';

const WORDS = {
  item: 'bid',
  place: 'in the auction',
  none: 'You have no bids in this auction',
  hint: 'Give a volume and a price for each lot that you want.',
};

const inWords = (bid: Bid) =>
  `${formatMw(Math.floor(bid.volumeMw))} at ${formatPrice(bid.price)} on ${bid.interconnectors.join(', ')}`;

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
  const path = { id };
  const draft = useSetDraft({
    name: `bids:${id}`,
    sheet: useMemo(() => bidSheet(market), [market]),
    stored,
    itemsOf: (set) => set.bids,
    submit: (bids): Promise<BidSet> =>
      send('put', '/v1/auctions/{id}/bids', { path, body: { bids } }),
    check: {
      run: (bids) => ask('/v1/auctions/{id}/bids/check', { path, body: { bids } }),
      refreshOn: ['auction.changed', 'participant.', 'settings.'],
    },
  });
  const load = useFileReading(
    draft,
    (body) => ask('/v1/auctions/{id}/bids/file/read', { path, body }),
    (bids) => rowsOf(bids, market),
  );

  const stateOf = (_: Cells, row: number) => <RowState draft={draft} row={row} blank="No bid" />;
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
    <SubmitsOnKey draft={draft}>
      <FileNotes load={load} draft={draft} />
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
          <div className="draft-grid bid-grid">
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
      <Changes
        draft={draft}
        place={{ header: 'Lot', of: (bid) => lotOf(bid, lots)?.number }}
        inWords={inWords}
      />
      <Standing
        draft={draft}
        deadline={auction.bidDeadline}
        words={WORDS}
        received={<Received id={id} version={draft.acknowledged.version} />}
        receipt={<Receipt id={id} />}
      />
    </SubmitsOnKey>
  );
}
