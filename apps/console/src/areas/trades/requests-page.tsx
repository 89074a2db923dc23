import { useList } from '../../api';
import { Filter, Page, Panel, useParam } from '../../kit';
import { RequestsTable } from './requests-table';

const STATUSES = ['open', 'granted', 'refused'] as const;

export default function RequestsPage() {
  const [status] = useParam('status', STATUSES);
  const requests = useList(
    '/v1/trade-requests',
    { query: { status } },
    { refreshOn: ['trade-request.'] },
  );
  return (
    <Page
      title="Requests"
      about="Problems, alternatives and cancellations. A request is made from its trade’s page."
      actions={<Filter name="status" label="Status" of={STATUSES} />}
    >
      <Panel flush>
        <RequestsTable
          withTrade
          rows={requests.data?.toSorted((a, b) => b.id - a.id) ?? requests}
          empty="No requests here"
        />
      </Panel>
    </Page>
  );
}
