import { useHasRole, useList } from '../../api';
import { Page, Panel, Search, Stamped, Status, Table, useParam } from '../../kit';
import { SuspensionAction } from './suspension-action';

export default function SuspensionsPage() {
  const participants = useList('/v1/participants', {}, { refreshOn: ['participant.'] });
  const [search] = useParam('q');
  const mayAct = useHasRole('trader', 'admin');
  const history = participants.data
    ?.flatMap(({ name, suspensions }) => suspensions.map((entry) => ({ name, ...entry })))
    .sort((a, b) => Date.parse(b.suspended.at) - Date.parse(a.suspended.at));
  return (
    <Page
      title="Suspensions"
      about="A suspended participant cannot bid. Its trades stand."
      actions={<Search />}
    >
      <Panel flush>
        <Table
          label="Participants"
          rows={participants}
          search={search}
          rowKey={(row) => row.code}
          empty="No participant has been added"
          columns={[
            { header: 'Participant', value: (row) => row.name },
            { header: 'Status', kind: 'status', value: (row) => row.status },
            { header: 'Times suspended', kind: 'number', value: (row) => row.suspensions.length },
            mayAct && {
              header: 'Actions',
              kind: 'actions',
              cell: (row) => <SuspensionAction participant={row} />,
            },
          ]}
        />
      </Panel>
      {history && history.length > 0 && (
        <Panel title="History" flush>
          <Table
            label="History"
            rows={history}
            search={search}
            columns={[
              { header: 'Participant', value: (row) => row.name },
              {
                header: 'Suspended for',
                wrap: true,
                cell: (row) => <Stamped stamp={row.suspended}>{row.reason}</Stamped>,
              },
              {
                header: 'Remedy',
                wrap: true,
                cell: ({ reinstated, remedy }) =>
                  reinstated ? (
                    <Stamped stamp={reinstated}>{remedy}</Stamped>
                  ) : (
                    <Status tone="bad">Still suspended</Status>
                  ),
              },
            ]}
          />
        </Panel>
      )}
    </Page>
  );
}
