import { useMemo } from 'react';
import { ask, download, send, type Schema } from '../../../api';
import { Download, formatMw, formatPrice, Period, useLinks, type Cells } from '../../../kit';
import {
  BidPanel,
  Changes,
  Receipt,
  Received,
  Standing,
  SubmitsOnKey,
  useFileReading,
  useSetDraft,
} from '../../../kit/drafts';
import { PRICE, type Auction } from '../words';
import type { BidSet } from './acknowledged';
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
      <BidPanel
        draft={draft}
        load={load}
        className="bid-grid"
        about="Each submission replaces your whole set. Links are tried in the order that you give."
        actions={
          <Download
            label="Template"
            run={() => download('/v1/auctions/{id}/bids/template', { path })}
          />
        }
        another={{
          title: 'Add another bid for this lot',
          from: ({ lot, interconnectors }) => ({ lot, interconnectors }),
        }}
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
        ]}
        hint="Arrows and Enter move, Ctrl+D copies the cell above, and Ctrl+Enter submits. Paste cells, or the whole template with its headings."
      />
      <Changes
        draft={draft}
        place={{ header: 'Lot', of: (bid) => lotOf(bid, lots)?.number }}
        inWords={inWords}
      />
      <Standing
        draft={draft}
        deadline={auction.bidDeadline}
        words={WORDS}
        received={<Received kind="trade" id={id} version={draft.acknowledged.version} />}
        receipt={<Receipt kind="trade" id={id} />}
      />
    </SubmitsOnKey>
  );
}
