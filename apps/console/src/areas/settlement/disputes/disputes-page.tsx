import { STAFF, useHasRole, useList } from '../../../api';
import { Filter, Page, Panel, UrlTabs, useParam } from '../../../kit';
import { DisputesTable } from './disputes-table';
import { ManualLines } from './manual-lines';

const STATUSES = ['open', 'assessed', 'upheld', 'rejected'] as const;

function Disputes() {
  const [status] = useParam('status', STATUSES);
  return (
    <Panel flush title="Disputes" actions={<Filter name="status" label="Status" of={STATUSES} />}>
      <DisputesTable rows={useList('/v1/settlement/disputes', { query: { status } })} />
    </Panel>
  );
}

export default function DisputesPage() {
  if (!useHasRole(...STAFF)) {
    return (
      <Page title="Disputes" about="To raise one, open the line of a statement and choose Dispute.">
        <Disputes />
      </Page>
    );
  }
  return (
    <Page title="Disputes" about="What changes a statement by hand. Each needs a second person.">
      <UrlTabs
        tabs={[
          { value: 'disputes', label: 'Disputes', content: <Disputes /> },
          { value: 'manual', label: 'Manual lines', content: <ManualLines /> },
        ]}
      />
    </Page>
  );
}
