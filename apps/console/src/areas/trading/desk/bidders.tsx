import { useList } from '../../../api';
import { Panel, Status, Table, Time, useParticipants } from '../../../kit';
import { CHANNELS, isLive, type Auction } from '../words';

/** Everyone who has bid or could: those who have first. */
export function useBidders(auction: Auction, enabled = true) {
  const participants = useParticipants().all;
  const options = { enabled, refreshOn: ['bids.'] };
  const { data, error, refetch } = useList(
    '/v1/auctions/{id}/submissions',
    { path: { id: auction.id } },
    options,
  );
  const links = auction.lots.flatMap((lot) => lot.interconnectors);
  const bidders = participants
    .map((participant) => ({
      ...participant,
      submitted: data?.find((each) => each.participant === participant.code),
    }))
    .filter(({ submitted, status, interconnectors }) => {
      const isAdmitted = status === 'registered' || (auction.test && status === 'onboarding');
      return (
        submitted ??
        (isLive(auction) && isAdmitted && interconnectors.some((link) => links.includes(link)))
      );
    })
    .sort((a, b) => Number(!a.submitted?.hasBids) - Number(!b.submitted?.hasBids));
  return { data: data && bidders, error, refetch };
}

export function Bidders({ auction, isOpen }: { auction: Auction; isOpen: boolean }) {
  return (
    <Panel flush title="Who has bid" about={isOpen && 'Their bids stay sealed until the deadline.'}>
      <Table
        label="Who has bid"
        rows={useBidders(auction)}
        empty={isOpen ? 'No participant is registered for these links' : 'Nobody bid'}
        columns={[
          { header: 'Participant', value: ({ name }) => name },
          {
            header: 'Bids',
            cell: ({ submitted }) => {
              if (!submitted) return <Status>{isOpen ? 'Nothing yet' : 'Did not bid'}</Status>;
              return submitted.hasBids ? (
                <Status tone="good">Submitted</Status>
              ) : (
                <Status tone="warn">Taken out</Status>
              );
            },
          },
          {
            header: 'Last received',
            cell: ({ submitted }) => <Time at={submitted?.receivedAt} format="seconds" />,
          },
          { header: 'By', value: ({ submitted }) => submitted && CHANNELS[submitted.channel] },
          { header: 'Version', kind: 'number', value: ({ submitted }) => submitted?.version },
        ]}
      />
    </Panel>
  );
}
