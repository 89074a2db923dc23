import { send, useHasPassed, useHasRole, useList } from '../../../api';
import { Action, field, formatMw, Panel, Table, Time } from '../../../kit';
import { COLUMN, useNames, type Auction } from '../words';

export function Returns({ auction: { id, status, returnsDeadline } }: { auction: Auction }) {
  const returns = useList('/v1/capacity/auctions/{id}/returns', { path: { id } });
  const isHolder = useHasRole('participant');
  const isOpen = !useHasPassed(returnsDeadline) && status === 'announced';
  const { holder } = useNames();
  if (!isOpen && !returns.data?.length) return null;
  const action = (
    <Action
      label="Return rights"
      consequence="These MW are offered again for the whole period, ahead of the link’s own. You are paid the auction’s price for what sells, and get the rest back."
      fields={{
        volumeMw: field.number('Volume', {
          unit: 'MW',
          initial: returns.data?.[0]?.volumeMw,
          hint: 'Your whole return. 0 withdraws it.',
        }),
      }}
      run={(body) => send('post', '/v1/capacity/auctions/{id}/returns', { path: { id }, body })}
      done={({ volumeMw }) =>
        volumeMw > 0 ? `${formatMw(volumeMw)} are returned` : 'Your return is withdrawn'
      }
    />
  );
  return (
    <Panel
      flush
      title="Returns"
      about={
        isOpen && (
          <>
            Taken until <Time at={returnsDeadline} />
          </>
        )
      }
      actions={isHolder && isOpen && action}
    >
      <Table
        label="Returns"
        rows={returns}
        empty={isHolder ? 'You have returned no rights' : 'No rights have been returned'}
        columns={[isHolder ? { header: 'Participant', cell: () => 'You' } : holder, COLUMN.volume]}
      />
    </Panel>
  );
}
