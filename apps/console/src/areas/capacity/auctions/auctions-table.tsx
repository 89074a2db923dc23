import type { ReactNode } from 'react';
import { Countdown, Filter, Table, Time, useParam, type Reading } from '../../../kit';
import { TextInput } from '@mantine/core';
import { intervalOf, isMonth } from '../days';
import {
  choicesOf,
  DIRECTIONS,
  keysOf,
  periodInWords,
  PRICE,
  PRODUCTS,
  useNames,
  type Auction,
} from '../words';
import { meanPriceOf, rangeOf } from './figures';
import { AuctionStatus, useStatus } from './status';

export function useAuctionFilters() {
  const [month] = useParam('month');
  const delivery = month && isMonth(month) ? intervalOf(month, { months: 1 }) : undefined;
  return {
    interconnector: useParam('link')[0],
    direction: useParam('direction', keysOf(DIRECTIONS))[0],
    product: useParam('product', keysOf(PRODUCTS))[0],
    from: delivery?.start,
    to: delivery?.end,
  };
}

export function AuctionFilters({ links }: { links: { value: string; label: string }[] }) {
  const [month, setMonth] = useParam('month');
  return (
    <>
      <Filter name="link" label="Link" of={links} />
      <Filter name="direction" label="Direction" of={choicesOf(DIRECTIONS)} />
      <Filter name="product" label="Product" of={choicesOf(PRODUCTS)} />
      <TextInput
        size="xs"
        type="month"
        aria-label="Month of delivery"
        title="Month of delivery"
        leftSection={<span className="unit">Delivery</span>}
        leftSectionWidth={62}
        defaultValue={month}
        onChange={(event) => setMonth(event.currentTarget.value)}
      />
    </>
  );
}

function NextStep({ auction }: { auction: Auction }) {
  const status = useStatus(auction);
  if (status === 'announced')
    return (
      <>
        Opens in <Countdown to={auction.opensAt} />
      </>
    );
  if (status === 'open')
    return (
      <>
        Closes in <Countdown to={auction.bidDeadline} />
      </>
    );
  return {
    processing: 'To be cleared',
    provisional: 'To be finalised',
    contested: 'To be answered',
    final: '',
    cancelled: '',
  }[status];
}

export function AuctionsTable(props: {
  label: string;
  rows: readonly Auction[] | Reading<readonly Auction[]>;
  under: string;
  live?: boolean;
  empty: ReactNode;
}) {
  const { corridorOf } = useNames();
  const { live = false, under } = props;
  return (
    <Table
      {...props}
      rowKey={(row) => row.id}
      to={(row) => `${under}/${row.id}`}
      columns={[
        {
          header: 'Corridor',
          value: corridorOf,
          cell: (row) => <span className="change">{corridorOf(row)}</span>,
        },
        {
          header: 'Product',
          wide: true,
          value: (row) => PRODUCTS[row.product] + (row.fallback ? ' fallback' : ''),
        },
        {
          header: 'Delivery',
          kind: 'time',
          value: (row) => row.start,
          cell: (row) => <span className="change">{periodInWords(row)}</span>,
        },
        { header: 'Status', value: (row) => row.status, cell: (row) => <AuctionStatus of={row} /> },
        {
          header: 'Bid deadline',
          kind: 'time',
          wide: true,
          value: (row) => row.bidDeadline,
          cell: (row) => <Time at={row.bidDeadline} format={live ? 'day' : 'full'} />,
        },
        live && { header: 'Next', wide: true, cell: (row) => <NextStep auction={row} /> },
        {
          header: 'Offered',
          unit: 'MW',
          wide: true,
          cell: (row) => rangeOf(row.units.map((unit) => unit.offeredMw)),
        },
        !live && {
          header: 'Allocated',
          unit: 'MW',
          wide: true,
          cell: (row) => rangeOf(row.results?.map((unit) => unit.allocatedMw)),
        },
        !live && { header: 'Mean price', unit: PRICE, wide: true, value: meanPriceOf },
      ]}
    />
  );
}
