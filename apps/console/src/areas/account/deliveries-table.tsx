import type { ReactNode } from 'react';
import { useParam, Filter, Status, Table, Time, type Reading } from '../../kit';
import type { Schema } from '../../api';
import { useEventKinds } from './event-choice';

type Delivery = Schema<'Delivery'>;

const STATUSES = ['pending', 'delivered', 'failed', 'withdrawn'] as const;
const CHANNELS = ['email', 'webhook'] as const;
const SHOWN = 200;

/** A delivery that succeeds is no event, so the list must be polled. */
export const POLLED = { pollMs: 3000, keepPrevious: true };

export function useDeliveryQuery() {
  const [status] = useParam('status', STATUSES);
  const [channel] = useParam('channel', CHANNELS);
  return { status, channel, limit: SHOWN };
}

export function DeliveryFilters() {
  return (
    <>
      <Filter name="status" label="Status" of={STATUSES} />
      <Filter name="channel" label="Channel" of={CHANNELS} />
    </>
  );
}

export function mayBeRetried({ status, attempts }: Delivery): boolean {
  return status === 'failed' || (status === 'pending' && attempts > 0);
}

function Outcome({ of }: { of: Delivery }) {
  return (
    <>
      <Status of={of.status} />
      {of.status !== 'delivered' && of.lastError && (
        <div className="about">
          {of.lastError}
          {of.nextAttemptAt && (
            <>
              {' '}
              (next try at <Time at={of.nextAttemptAt} format="time" />)
            </>
          )}
        </div>
      )}
    </>
  );
}

export function DeliveriesTable(props: {
  page: Reading<{ items: Delivery[]; next: number | null }>;
  actionsOf: (delivery: Delivery) => ReactNode;
}) {
  const { page, actionsOf } = props;
  const { titleOf } = useEventKinds();
  const about = ({ subject, sealed, eventType }: Delivery) =>
    sealed ? 'Sealed message' : (subject ?? (eventType && titleOf(eventType)));
  return (
    <>
      <Table
        label="Deliveries"
        rows={{ data: page.data?.items, error: page.error, refetch: page.refetch }}
        rowKey={({ id }) => id}
        empty="There are no such deliveries"
        columns={[
          { header: 'Queued', kind: 'time', wide: true, value: ({ createdAt }) => createdAt },
          {
            header: 'To',
            wide: true,
            wrap: true,
            value: ({ to, channel }) => to.join(', ') + (channel === 'webhook' ? ' (webhook)' : ''),
          },
          { header: 'About', wrap: true, value: about },
          { header: 'Tries', kind: 'number', wide: true, value: ({ attempts }) => attempts },
          {
            header: 'Outcome',
            wrap: true,
            value: ({ status }) => status,
            cell: (row) => <Outcome of={row} />,
          },
          { header: 'Actions', kind: 'actions', cell: actionsOf },
        ]}
      />
      {page.data?.next && (
        <div className="panel-foot about">
          These are the latest {SHOWN}. Filter to see older ones.
        </div>
      )}
    </>
  );
}
