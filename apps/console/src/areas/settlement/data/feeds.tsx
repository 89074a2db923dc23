import { send, useHasRole, useList, type Schema } from '../../../api';
import { Action, countOf, field, Panel, Status, Table, Time } from '../../../kit';
import { JobOutcome, JobProgress } from '../close/jobs';
import { lastMonth, plusDays, thisMonth } from '../months';
import { useJobs } from '../reads';
import { FEEDS } from './feed-names';
import { FeedSettings } from './feed-settings';

type Feed = Schema<'Feed'>;

function Fetch({ of: { feed, enabled } }: { of: Feed }) {
  return (
    <Action
      compact
      disabled={!enabled}
      label="Fetch"
      title={`Fetch from ${FEEDS[feed].name}`}
      consequence="Each reply that adds or revises a value becomes an import, with no preview."
      fields={{
        from: field.date('First day', { initial: `${lastMonth()}-01`, half: true }),
        to: field.date('Last day', { initial: plusDays(`${thisMonth()}-01`, -1), half: true }),
      }}
      run={(body) => send('post', '/v1/settlement/feeds/{feed}/fetches', { path: { feed }, body })}
      done="The fetch has started"
    />
  );
}

function statusOf({ enabled, quietUntil, needsToken, hasToken }: Feed) {
  if (!enabled) return <Status>{needsToken && !hasToken ? 'Off, with no token' : 'Off'}</Status>;
  if (!quietUntil) return <Status tone="good">On</Status>;
  return (
    <Status tone="warn">
      Waits until <Time at={quietUntil} format="time" />
    </Status>
  );
}

function scheduleOf({ schedule, nextDueAt }: Feed) {
  if (!schedule) return 'By hand';
  return (
    <>
      Every {countOf(schedule.everyMinutes, 'minute')}
      <div className="about">{nextDueAt && <Time at={nextDueAt} format="day" />}</div>
    </>
  );
}

export function Feeds() {
  const [isAdmin, mayFetch] = [useHasRole('admin'), useHasRole('admin', 'analyst')];
  const jobs = useJobs().data;
  const lastOf = ({ lastFetch }: Feed) => {
    const job = jobs?.find(({ id }) => id === lastFetch?.id) ?? lastFetch;
    if (!job) return 'Never';
    return (
      <>
        <JobProgress job={job} /> <Time at={job.endedAt ?? job.queuedAt} />
        <div className="about">
          <JobOutcome job={job} />
        </div>
      </>
    );
  };
  return (
    <Panel flush title="Feeds" about="A feed calls nobody until an administrator turns it on.">
      <Table
        label="Feeds"
        rows={useList('/v1/settlement/feeds')}
        rowKey={({ feed }) => feed}
        columns={[
          {
            header: 'Publisher',
            cell: ({ feed }) => (
              <>
                {FEEDS[feed].name}
                <div className="about">{FEEDS[feed].gives}</div>
              </>
            ),
          },
          { header: 'Status', cell: statusOf },
          { header: 'Schedule', cell: scheduleOf },
          { header: 'Last fetch', wrap: true, cell: lastOf },
          mayFetch && {
            header: 'Actions',
            kind: 'actions',
            cell: (feed) => (
              <>
                {isAdmin && <FeedSettings of={feed} />}
                <Fetch of={feed} />
              </>
            ),
          },
        ]}
      />
    </Panel>
  );
}
