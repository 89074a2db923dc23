import {
  Countdown,
  Empty,
  Loading,
  Page,
  Panel,
  Refused,
  Status,
  Table,
  Time,
  To,
  useTasks,
} from '../../kit';

export default function TasksPage() {
  const { tasks, isPending, error } = useTasks();
  const done = (
    <Empty title="Nothing needs you now">Whatever does will appear here by itself.</Empty>
  );
  return (
    <Page title="Things to do" about="Everything that waits for you, with the soonest due first.">
      <Refused error={error} />
      <Panel flush>
        <Table
          label="Things to do"
          rows={tasks}
          rowKey={(task) => task.key}
          empty={isPending ? <Loading /> : error ? 'The list could not be read' : done}
          columns={[
            {
              header: 'Kind',
              width: 120,
              value: (task) => task.kind,
              cell: ({ kind, tone = 'info' }) => <Status tone={tone}>{kind}</Status>,
            },
            {
              header: 'To do',
              wrap: true,
              cell: ({ to, title, detail }) => (
                <>
                  <To to={to}>{title}</To>
                  <div className="about">{detail}</div>
                </>
              ),
            },
            {
              header: 'Due',
              kind: 'time',
              wide: true,
              value: (task) => task.dueAt,
              cell: ({ dueAt }) => <Time at={dueAt} format="day" />,
            },
            {
              header: 'Time left',
              kind: 'number',
              cell: ({ dueAt }) =>
                dueAt && <Countdown to={dueAt} passed={<Status of="overdue" />} />,
            },
            { header: 'Actions', kind: 'actions', cell: (task) => task.action },
          ]}
        />
      </Panel>
    </Page>
  );
}
