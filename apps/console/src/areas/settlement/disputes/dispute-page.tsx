import { useParams } from 'react-router';
import { download, send, useGet, useHasRole, useMe, type Schema } from '../../../api';
import { Action, Download, Empty, Facts, field, FileDrop, formatMonth, Loaded } from '../../../kit';
import { Money, Page, Panel, Refused, Stamped, Table, Time, To, useWrite } from '../../../kit';
import { useZone, ZoneContext } from '../../../kit';
import { addressOf } from '../addresses';
import { partOf, useLines } from '../reads';
import { Returned } from '../returned';
import type { Line } from '../shapes';
import { AmountOfLine, PeriodOfLine, shortItemOf } from '../statements/lines';
import { KINDS, usePartyName } from '../words';
import { Assess } from './assess';
import { calculatedOf, isDisputed } from './disputed-periods';
import { Disputed, DisputeStatus } from './disputes-table';

type Dispute = Schema<'Dispute'>;

function Decide({ dispute: { id, assessment } }: { dispute: Dispute }) {
  const path = { id: String(id) };
  const isUpheld = Boolean(assessment?.overrides.length);
  const verdict = isUpheld ? 'Uphold' : 'Reject';
  return (
    <>
      <Action
        label="Return"
        title="Return it to the analyst"
        consequence="It must be assessed again. Only staff see your reason."
        fields={{ reason: field.paragraph('Reason') }}
        run={(body) => send('post', '/v1/settlement/disputes/{id}/return', { path, body })}
        done="Returned to the analyst"
      />
      <Action
        primary
        label={verdict}
        title={`${verdict} dispute ${id}`}
        consequence={
          isUpheld
            ? 'The month is run again with these totals. If it was invoiced, the new revision gives a note for the difference.'
            : 'The party is shown the assessment, and the statement stands.'
        }
        run={() => send('post', '/v1/settlement/disputes/{id}/approve', { path })}
        done={isUpheld ? 'The dispute is upheld' : 'The dispute is rejected'}
      />
    </>
  );
}

function Files({ dispute: { id, party, files, decided } }: { dispute: Dispute }) {
  const mayAdd = useMe().organisation === party && !decided;
  const add = useWrite((body: File) =>
    send('post', '/v1/settlement/disputes/{id}/files', {
      path: { id: String(id) },
      query: { name: body.name },
      body,
    }),
  );
  const save = (file: Schema<'DisputeFile'>) => () => {
    const path = { id: String(id), file: String(file.id) };
    return download('/v1/settlement/disputes/{id}/files/{file}', { path }, file.name);
  };
  return (
    <Panel title="Files">
      {files.map((file) => (
        <div key={file.id} className="file-line">
          <div className="as-written">
            <Stamped stamp={file.sent}>{file.name}</Stamped>
          </div>
          <Download compact label="Save" run={save(file)} />
        </div>
      ))}
      {files.length === 0 && !mayAdd && <span className="about">None was added.</span>}
      <Refused error={add.error} />
      {mayAdd && (
        <FileDrop label="Add a file" busy={add.isPending} onFile={add.mutate}>
          A new file sends an undecided assessment back.
        </FileDrop>
      )}
    </Panel>
  );
}

function Assessment({ dispute, lines }: { dispute: Dispute; lines?: readonly Line[] }) {
  const { assessment, decided, status } = dispute;
  if (!assessment) {
    const isWritten = status === 'assessed';
    return (
      <Panel title="Assessment">
        <Empty title={isWritten ? 'It waits for an approver' : 'It waits for an analyst'} />
      </Panel>
    );
  }
  const { overrides, written } = assessment;
  return (
    <Panel title={status === 'open' ? 'The earlier assessment' : 'Assessment'}>
      <div className="as-written">{assessment.assessment}</div>
      {overrides.length > 0 && (
        <div className="panel">
          <Table
            label="Overriding totals"
            rows={overrides}
            columns={[
              {
                header: 'For',
                cell: ({ start }) => (start ? <Time at={start} format="day" /> : 'The trade'),
              },
              {
                header: 'Calculated',
                kind: 'number',
                cell: ({ start, currency }) => (
                  <Money
                    value={lines && calculatedOf(lines, currency, start)}
                    currency={currency}
                  />
                ),
              },
              {
                header: 'Instead',
                kind: 'number',
                cell: ({ amount, currency }) => <Money value={amount} currency={currency} />,
              },
            ]}
          />
        </div>
      )}
      <Facts
        of={{
          Proposes:
            status === 'assessed' && (overrides.length > 0 ? 'To uphold it' : 'To reject it'),
          Written: <Stamped stamp={written} />,
          Decided: decided ? <Stamped stamp={decided} /> : undefined,
        }}
      />
    </Panel>
  );
}

function DisputeView({ dispute }: { dispute: Dispute }) {
  const { id, statement, kind, month, party, status, assessment } = dispute;
  const [nameOf, isAnalyst, isApprover] = [
    usePartyName(),
    useHasRole('analyst'),
    useHasRole('approver'),
  ];
  const lines = partOf(useLines(statement), (all) =>
    all.filter((line) => isDisputed(dispute, line)),
  );
  return (
    <Page
      title={`Dispute ${id}`}
      back={{ to: '/settlement/disputes', label: 'Disputes' }}
      status={<DisputeStatus dispute={dispute} />}
      about={
        <>
          By {nameOf(party)}, of{' '}
          <To to={addressOf.statement(statement)}>
            {KINDS[kind]}, {formatMonth(month)}
          </To>
        </>
      }
      actions={
        <>
          {isAnalyst && status === 'open' && lines.data && (
            <Assess dispute={dispute} lines={lines.data} />
          )}
          {isApprover && status === 'assessed' && <Decide dispute={dispute} />}
        </>
      }
    >
      {status === 'open' && <Returned what="dispute" id={id} since={assessment?.written.at} />}
      <div className="with-aside">
        <div className="stack">
          <Panel title="The claim">
            <Facts
              of={{
                Disputed: <Disputed dispute={dispute} />,
                Reason: dispute.reason,
                Evidence: <span className="as-written">{dispute.evidence}</span>,
                Raised: <Stamped stamp={dispute.raised} />,
              }}
            />
          </Panel>
          <Panel flush title="The disputed lines">
            <Table
              label="The disputed lines"
              rows={lines}
              to={({ number }) => addressOf.line(statement, number)}
              empty="The statement has no line for that time"
              columns={[
                { header: 'Period', cell: (line) => <PeriodOfLine line={line} /> },
                {
                  header: 'Item',
                  cell: (line) => <span className="as-written">{shortItemOf(line)}</span>,
                },
                { header: 'Amount', kind: 'number', cell: (line) => <AmountOfLine line={line} /> },
              ]}
            />
          </Panel>
          <Assessment dispute={dispute} lines={lines.data} />
        </div>
        <Files dispute={dispute} />
      </div>
    </Page>
  );
}

export default function DisputePage() {
  const { id = '' } = useParams();
  const [dispute, zone] = [useGet('/v1/settlement/disputes/{id}', { path: { id } }), useZone()];
  return (
    <ZoneContext value={dispute.data?.kind === 'capacity' ? 'CET' : zone}>
      <Loaded query={dispute}>{(data) => <DisputeView dispute={data} />}</Loaded>
    </ZoneContext>
  );
}
