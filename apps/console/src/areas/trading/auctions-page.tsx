import { Button } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import { Link } from 'react-router';
import { useHasRole, useList } from '../../api';
import { Empty, Filter, Page, Panel, Period, Search, Table, Time, useParam } from '../../kit';
import { AUCTION_STATUSES, AuctionStatus, sidesOf, spanOf, totalMw } from './words';

export default function AuctionsPage() {
  const [status] = useParam('status', AUCTION_STATUSES);
  const [search] = useParam('q');
  const isTrader = useHasRole('trader');
  const auctions = useList(
    '/v1/auctions',
    { query: { status } },
    { refreshOn: ['auction.'], keepPrevious: true },
  );
  const compose = isTrader && (
    <Button component={Link} to="/auctions/new" leftSection={<IconPlus size={14} aria-hidden />}>
      New auction
    </Button>
  );
  return (
    <Page
      title="Trade auctions"
      about="The operator's auctions for energy across the interconnectors, newest first."
      actions={
        <>
          <Search />
          <Filter name="status" label="Status" of={AUCTION_STATUSES} />
          {compose}
        </>
      }
    >
      <Panel flush>
        <Table
          label="Auctions"
          rows={auctions}
          search={search}
          to={({ id }) => `/auctions/${id}`}
          empty={
            <Empty title={status ? `No auction is ${status}` : 'No auction has been held yet'}>
              {isTrader ? 'Start one with New auction.' : 'Each appears here as it opens.'}
            </Empty>
          }
          columns={[
            { header: 'Auction', value: ({ id }) => id },
            {
              header: 'Status',
              value: (auction) => auction.status,
              cell: (auction) => <AuctionStatus of={auction} />,
            },
            {
              header: 'Bid Deadline',
              kind: 'time',
              wide: true,
              value: ({ bidDeadline }) => bidDeadline,
              cell: ({ bidDeadline }) => <Time at={bidDeadline} format="day" />,
            },
            {
              header: 'Delivery',
              kind: 'time',
              wide: true,
              value: ({ lots }) => spanOf(lots).start,
              cell: ({ lots }) => <Period of={spanOf(lots)} />,
            },
            { header: 'Side', wide: true, value: ({ lots }) => sidesOf(lots) },
            { header: 'Lots', kind: 'number', wide: true, value: ({ lots }) => lots.length },
            {
              header: 'Volume',
              unit: 'MW',
              value: ({ lots }) => totalMw(lots, (lot) => lot.volumeMw),
            },
            {
              header: 'Cleared',
              unit: 'MW',
              wide: true,
              value: (auction) =>
                auction.status === 'closed'
                  ? totalMw(auction.lots, (lot) => lot.clearedMw ?? 0)
                  : null,
            },
          ]}
        />
      </Panel>
    </Page>
  );
}
