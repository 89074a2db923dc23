import { Button, Group } from '@mantine/core';
import { Link } from 'react-router';
import { useHasRole, useList } from '../../../api';
import { Page, Panel, UrlTabs, useLinks } from '../../../kit';
import { DefaultBids } from '../bidding/default-bids';
import { useLatest } from '../latest';
import { Calendar } from '../planning/calendar';
import { Planning } from '../planning/plan';
import { Recurring } from '../planning/recurring';
import { AuctionFilters, AuctionsTable, useAuctionFilters } from './auctions-table';
import { isLive } from './status';

const under = '/capacity/auctions';

function Auctions() {
  const query = useAuctionFilters();
  const live = useList('/v1/capacity/auctions', { query: { ...query, status: 'live' } });
  const { rows, more } = useLatest('/v1/capacity/auctions', query);
  const soonest = live.data?.toSorted((a, b) => a.bidDeadline.localeCompare(b.bidDeadline));
  return (
    <>
      <Group gap="xs">
        <AuctionFilters links={useLinks().choices} />
      </Group>
      <Panel flush title="Live">
        <AuctionsTable
          live
          label="Live auctions"
          under={under}
          rows={soonest ?? live}
          empty="No auction is live"
        />
      </Panel>
      <Panel flush title="Ended">
        <AuctionsTable
          label="Ended auctions"
          under={under}
          rows={{ ...rows, data: rows.data?.filter((each) => !isLive(each)) }}
          empty="No auction has ended"
        />
        {more}
      </Panel>
    </>
  );
}

export default function AuctionsPage() {
  return (
    <Page
      title="Capacity auctions"
      actions={
        useHasRole('trader') && (
          <Button component={Link} to={`${under}/new`}>
            Announce an auction
          </Button>
        )
      }
    >
      <UrlTabs
        tabs={[
          { value: 'auctions', label: 'Auctions', content: <Auctions /> },
          { value: 'calendar', label: 'Calendar', content: <Calendar /> },
          { value: 'recurring', label: 'Recurring', content: <Recurring /> },
          { value: 'planning', label: 'Planning', content: <Planning /> },
          useHasRole('participant') && {
            value: 'default-bids',
            label: 'Default bids',
            content: <DefaultBids />,
          },
        ]}
      />
    </Page>
  );
}
