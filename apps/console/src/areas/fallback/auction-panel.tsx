import { useGet, useHasPassed, useHasRole, useList, type Schema } from '../../api';
import { Callout, Panel, Time, UrlTabs } from '../../kit';
import { isLive } from '../trading/words';
import { ConfirmationsTable } from './confirmations';
import { MessagesTable } from './messages-table';
import { PhoneBidsTable, TakePhoneBids } from './phone-bids';
import { AnnounceRestoration, ReadMailNow, RecordOutage, SwitchToEmail } from './steps';

type Auction = Schema<'Auction'>;

function ByEmail({ auction, fallback }: { auction: Auction; fallback: Schema<'AuctionFallback'> }) {
  const { id, status, bidDeadline } = auction;
  const mayAct = useHasRole('trader') && isLive(auction);
  const isPastDeadline = useHasPassed(bidDeadline);
  const { data: overview } = useGet('/v1/fallback', {}, { enabled: isLive(auction) });
  const confirmations = useList('/v1/fallback/confirmations', { query: { auction: id } });
  const isUnread = overview?.mailboxes.some(({ fault }) => fault !== null);
  const steps = (
    <>
      <ReadMailNow />
      <TakePhoneBids auction={auction} />
      {fallback.restoredAt === null && <AnnounceRestoration hasAuction />}
    </>
  );
  return (
    <>
      {isLive(auction) && overview && overview.warnings.length > 0 && (
        <Callout
          tone={isUnread ? 'bad' : 'warn'}
          action={mayAct && isUnread && isPastDeadline && <RecordOutage id={id} />}
        >
          {overview.warnings.join(' ')}
        </Callout>
      )}
      <Panel
        title={fallback.offline ? 'Run by email, with no server' : 'Email fallback'}
        about={
          <>
            Since <Time at={fallback.startedAt} format="time" />: {fallback.reason}
            {fallback.emailUntil && (
              <>
                . Mail counted until <Time at={fallback.emailUntil} format="time" />
              </>
            )}
          </>
        }
        actions={mayAct && steps}
      >
        <UrlTabs
          name="fallback"
          tabs={[
            status === 'closed' && {
              value: 'confirmations',
              label: 'Confirmations',
              content: <ConfirmationsTable rows={confirmations} />,
            },
            { value: 'mail', label: 'Mail', content: <MessagesTable query={{ auction: id }} /> },
            { value: 'phone', label: 'Phone bids', content: <PhoneBidsTable auction={auction} /> },
          ]}
        />
      </Panel>
    </>
  );
}

export default function AuctionPanel({ auction }: { auction: Auction }) {
  const isTrader = useHasRole('trader');
  if (auction.fallback) return <ByEmail auction={auction} fallback={auction.fallback} />;
  if (!isTrader || auction.status !== 'open') return null;
  return (
    <Callout tone="neutral" action={<SwitchToEmail id={auction.id} />}>
      If participants cannot reach the platform, this auction can go on by email and phone.
    </Callout>
  );
}
