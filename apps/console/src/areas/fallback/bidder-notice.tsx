import { useList, type Schema } from '../../api';
import { Callout, Panel } from '../../kit';
import { isLive } from '../trading/words';
import { ConfirmationsTable } from './confirmations';

export default function BidderNotice({ auction }: { auction: Schema<'Auction'> }) {
  const { id, fallback } = auction;
  const isByEmail = fallback?.emailUntil === null;
  const { data: results = [] } = useList(
    '/v1/fallback/confirmations',
    { query: { auction: id } },
    { enabled: isByEmail },
  );
  if (!isByEmail) return null;
  if (isLive(auction)) {
    return (
      <Callout tone="warn" title={`This auction also runs by email: ${fallback.reason}`}>
        The set that is received last stands, however it was sent. You will have to confirm what you
        win.
      </Callout>
    );
  }
  if (results.length === 0) return null;
  return (
    <>
      {results.some(({ status }) => status === 'awaiting') && (
        <Callout tone="bad" title="What you have won is not yet a Scheduled Trade">
          Reply CONFIRMED to the email with your results, or call the Duty Trader.
        </Callout>
      )}
      <Panel title="Confirmations" flush>
        <ConfirmationsTable rows={results} />
      </Panel>
    </>
  );
}
