import { download, useRead, get } from '../../../api';
import { Download, Page, Panel, useLinks } from '../../../kit';
import { AuctionFilters, AuctionsTable, useAuctionFilters } from '../auctions/auctions-table';
import { useLatest } from '../latest';

async function readLinks() {
  const { items } = await get('/v1/capacity/public/auctions', { query: { limit: 100 } });
  return [...new Set(items.map(({ interconnector }) => interconnector))].sort();
}

export default function ResultsPage() {
  const query = useAuctionFilters();
  const { rows, more } = useLatest('/v1/capacity/public/auctions', query);
  // Whoever is not signed in cannot list the links, and gets those that had auctions lately.
  const { choices } = useLinks();
  const seen =
    useRead(['published links'], readLinks, { enabled: choices.length === 0 }).data ?? [];
  const links = choices.length > 0 ? choices : seen.map((code) => ({ value: code, label: code }));
  return (
    <Page
      title="Capacity results"
      about="Auctions of transmission rights, with the prices and anonymous bids of those that are final."
      actions={
        <Download
          label="Results as CSV"
          run={() => download('/v1/capacity/public/auctions.csv', { query })}
        />
      }
    >
      <Panel flush title="Auctions" actions={<AuctionFilters links={links} />}>
        <AuctionsTable
          label="Capacity auctions"
          under="/public/capacity"
          rows={rows}
          empty="No auction has been published"
        />
        {more}
      </Panel>
    </Page>
  );
}
