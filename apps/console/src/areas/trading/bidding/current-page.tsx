import { Callout, Empty, Loaded, Page, Panel, To } from '../../../kit';
import { useNewestAuctions } from '../live-banner';
import { isLive } from '../words';
import { Bidding } from './bidding-page';

/** The auction that needs a participant now, or else the last one. */
export default function CurrentPage() {
  const newest = useNewestAuctions();
  const all = newest.data?.items ?? [];
  const live = all.filter(isLive);
  const auction = live.find(({ test }) => !test) ?? live[0] ?? all[0];
  if (!auction) {
    return (
      <Page title="Bid">
        <Panel>
          <Loaded query={newest}>
            {() => (
              <Empty title="No auction is open">
                The next will appear here as it opens, with no need to reload.
              </Empty>
            )}
          </Loaded>
        </Panel>
      </Page>
    );
  }
  const note = isLive(auction) ? (
    live
      .filter((other) => other !== auction && other.status === 'open')
      .map(({ id }) => (
        <Callout key={id}>
          <To to={`/auctions/${id}`}>Test auction {id}</To> is open too.
        </Callout>
      ))
  ) : (
    <Callout tone="neutral">
      No auction is open. This was the last, and the next will take its place as it opens.
    </Callout>
  );
  return <Bidding key={auction.id} auction={auction} note={note} />;
}
