import { useGet, useHasRole, useList } from '../../api';
import { Callout, Filter, Loaded, Page, Panel, To, useParam } from '../../kit';
import { ConfirmationsTable } from './confirmations';
import { Mailboxes } from './mailboxes';
import { MessagesTable } from './messages-table';
import { OfflinePanel } from './offline-panel';
import { AnnounceRestoration } from './steps';

const STATUSES = [
  'held',
  'accepted',
  'superseded',
  'refused',
  'confirmed',
  'rejected',
  'duplicate',
  'automatic',
  'ignored',
] as const;

export default function FallbackPage() {
  const [status] = useParam('status', STATUSES);
  const overview = useGet('/v1/fallback', {}, { pollMs: 15_000 });
  const awaited = useList('/v1/fallback/confirmations', { query: { status: 'awaiting' } });
  const [isTrader, mayExport] = [useHasRole('trader'), useHasRole('trader', 'admin')];
  return (
    <Page
      title="Email fallback"
      about="An open auction is switched to email from its own page."
      actions={
        isTrader &&
        overview.data && <AnnounceRestoration hasAuction={overview.data.auctions.length > 0} />
      }
    >
      <Loaded query={overview}>
        {({ auctions, warnings, mailboxes }) => (
          <>
            {auctions.map((id) => (
              <Callout key={id}>
                Auction <To to={`/auctions/${id}`}>{id}</To> is running by email.
              </Callout>
            ))}
            {warnings.length > 0 && <Callout tone="warn">{warnings.join(' ')}</Callout>}
            <Mailboxes mailboxes={mailboxes} />
          </>
        )}
      </Loaded>
      {awaited.data?.length !== 0 && (
        <Panel title="Awaiting confirmation" flush>
          <ConfirmationsTable rows={awaited} />
        </Panel>
      )}
      <Panel title="Mail" actions={<Filter name="status" label="Status" of={STATUSES} />} flush>
        <MessagesTable query={{ status }} />
      </Panel>
      {mayExport && <OfflinePanel />}
    </Page>
  );
}
