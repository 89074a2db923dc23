import { Progress } from '@mantine/core';
import { inWords } from '../../../api';
import { countOf, formatDate, formatMonth, Panel, Status, Table, To, wordsOf } from '../../../kit';
import { addressOf } from '../addresses';
import { FEEDS } from '../data/feed-names';
import { useJobs } from '../reads';
import type { Job } from '../shapes';
import { usePartyName } from '../words';

const TYPES: Partial<Record<string, string>> = {
  'ntc-run': 'NTC run',
  'trades-run': 'Trade run',
  'capacity-run': 'Transmission rights run',
  ...Object.fromEntries(
    Object.entries(FEEDS).map(([feed, { name }]) => [`fetch-${feed}`, `Fetch from ${name}`]),
  ),
};

export function JobProgress({ job }: { job: Job }) {
  if (job.status !== 'running') return <Status of={job.status} />;
  return (
    <>
      <Progress value={job.percentDone} w={84} mt={6} aria-label="Progress" />
      <div className="about">{job.percentDone}% done</div>
    </>
  );
}

export function JobOutcome({ job: { error, result } }: { job: Job }) {
  if (error) return inWords(error);
  if (!result) return null;
  const { statement, changed, statements, added, revised, warnings = [] } = result;
  if (statement) {
    const words = changed ? 'A new revision' : 'The same figures as before';
    return <To to={addressOf.statement(statement)}>{words}</To>;
  }
  if (statements) {
    const fresh = statements.filter((each) => each.changed).length;
    return `${countOf(fresh, 'new revision')} for ${countOf(statements.length, 'holder')}`;
  }
  if (added === undefined) return null;
  return (
    <>
      {countOf(added, 'value')} added and {revised} revised
      {warnings.length > 0 && (
        <details className="about">
          <summary>{countOf(warnings.length, 'warning')}</summary>
          {warnings.map((warning, index) => (
            <div key={index}>{inWords(warning)}</div>
          ))}
        </details>
      )}
    </>
  );
}

export function Jobs() {
  const nameOf = usePartyName();
  const subjectOf = ({ input: { party, issuer, month, from, to } }: Job) => {
    if (party && month) return `${nameOf(issuer ?? party)}, ${formatMonth(month)}`;
    return from && to && `${formatDate(from)} to ${formatDate(to)}`;
  };
  return (
    <Panel title="The latest runs and fetches" flush>
      <Table
        label="Runs and fetches"
        rows={useJobs()}
        rowKey={(job) => job.id}
        empty="Nothing has been run yet"
        columns={[
          { header: 'Job', value: ({ type }) => TYPES[type] ?? wordsOf(type) },
          { header: 'For', wrap: true, value: subjectOf },
          { header: 'Queued', kind: 'time', value: (job) => job.queuedAt },
          {
            header: 'Status',
            value: (job) => job.status,
            cell: (job) => <JobProgress job={job} />,
          },
          { header: 'Outcome', wrap: true, cell: (job) => <JobOutcome job={job} /> },
        ]}
      />
    </Panel>
  );
}
