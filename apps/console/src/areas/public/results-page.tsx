import { download, useList, type Schema } from '../../api';
import {
  Countdown,
  Download,
  Filter,
  Page,
  Panel,
  Period,
  Search,
  Table,
  To,
  useParam,
} from '../../kit';
import { AUCTION_STATUSES, spanOf } from '../trading/words';
import { LotsTable } from './lots-table';
import { PriceHistory } from './price-history';

type Publication = Schema<'Publication'>;

/** The public has no socket to be told on. */
export const POLL = { pollMs: 30_000 };

function totalMw({ lots }: Publication, figure: 'volumeMw' | 'clearedMw'): number | null {
  const known = lots.flatMap((lot) => lot[figure] ?? []);
  return known.length === lots.length ? known.reduce((sum, mw) => sum + mw, 0) : null;
}

export default function ResultsPage() {
  const [status] = useParam('status', AUCTION_STATUSES);
  const [search] = useParam('q');
  const auctions = useList(
    '/v1/public/auctions',
    {},
    { ...POLL, refreshOn: ['auction.', 'publication.'] },
  );
  const all = auctions.data?.toSorted(
    (a, b) => Date.parse(b.bidDeadline) - Date.parse(a.bidDeadline),
  );
  const open = all?.find((each) => each.status === 'open');
  return (
    <Page
      title="Trade requirements and results"
      about="What the system operator has asked to buy or sell over the interconnectors, and at what prices."
      actions={
        <Download label="Every lot as CSV" run={() => download('/v1/public/auctions.csv')} />
      }
    >
      {open && (
        <Panel
          flush
          title={
            <>
              Open now: <To to={`/public/auctions/${open.id}`}>{open.id}</To>
            </>
          }
          actions={
            <span>
              Bid Deadline: <Countdown to={open.bidDeadline} />
            </span>
          }
        >
          <LotsTable lots={open.lots} />
        </Panel>
      )}
      {all && <PriceHistory lots={all.flatMap(({ lots }) => lots)} />}
      <Panel
        flush
        title="Auctions"
        actions={
          <>
            <Filter name="status" label="Status" of={AUCTION_STATUSES} />
            <Search />
          </>
        }
      >
        <Table
          label="Auctions"
          rows={all?.filter((each) => !status || each.status === status) ?? auctions}
          search={search}
          to={({ id }) => `/public/auctions/${id}`}
          empty="Nothing has been published"
          columns={[
            { header: 'Auction', value: ({ id }) => id },
            { header: 'Status', kind: 'status', value: (row) => row.status },
            { header: 'Bid Deadline', kind: 'time', value: (row) => row.bidDeadline, wide: true },
            { header: 'Delivery', cell: (row) => <Period of={spanOf(row.lots)} />, wide: true },
            { header: 'Lots', kind: 'number', value: (row) => row.lots.length, wide: true },
            {
              header: 'Required',
              unit: 'MW',
              value: (row) => totalMw(row, 'volumeMw'),
              wide: true,
            },
            { header: 'Cleared', unit: 'MW', value: (row) => totalMw(row, 'clearedMw') },
          ]}
        />
      </Panel>
    </Page>
  );
}
