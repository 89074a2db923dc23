import { useParams } from 'react-router';
import { download, useHasRole } from '../../../api';
import { Callout, countOf, Download, Exact, formatDate, Loaded, Money, Page } from '../../../kit';
import { formatNumber, Stat, Stats, To, UrlTabs, ZoneContext, useZone } from '../../../kit';
import { addressOf } from '../addresses';
import { RunAccount } from '../close/run-month';
import { RaiseDispute } from '../disputes/raise-dispute';
import { useRevisions, useStatement } from '../reads';
import { Returned } from '../returned';
import type { Statement } from '../shapes';
import { codeOf, currenciesOf, usePartyName, usePayer } from '../words';
import { Difference } from './difference';
import { Lines } from './lines';
import { SourceFiles } from './source-files';
import { NextStep, ReturnStatement, StatementStatus } from './steps';
import { Summary } from './summary';

function Notices({ statement, latest }: { statement: Statement; latest?: Statement }) {
  const { id, kind, party, period, holds, blockedLines, shadow, notes } = statement;
  const isParticipant = useHasRole('participant');
  const coverage = addressOf.data({ tab: 'coverage', link: codeOf(party), month: period });
  return (
    <>
      {latest && latest.id !== id && (
        <Callout
          action={<To to={addressOf.statement(latest.id, { tab: 'difference' })}>What changed</To>}
        >
          Revision {latest.revision} has taken the place of this one.
        </Callout>
      )}
      {statement.status === 'preliminary' && <Returned what="statement" id={id} />}
      {statement.blocked && (
        <Callout
          tone="warn"
          title="It cannot be reviewed yet"
          action={kind === 'ntc' && !isParticipant && <To to={coverage}>What is missing</To>}
        >
          {blockedLines > 0 && (
            <>
              The totals leave out{' '}
              <To to={addressOf.statement(id, { tab: 'lines', item: 'blocked' })}>
                {countOf(blockedLines, 'line')}
              </To>
              , for want of an input.{' '}
            </>
          )}
          {holds.join(' ')}
        </Callout>
      )}
      {shadow && <Callout>This is a shadow statement. It is checked, and never invoiced.</Callout>}
      {kind !== 'icf' && notes.map((note) => <Callout key={note}>{note}</Callout>)}
    </>
  );
}

function Downloads({ id }: { id: string }) {
  const input = { path: { id } };
  return (
    <>
      <Download label="CSV" run={() => download('/v1/settlement/statements/{id}.csv', input)} />
      <Download label="Excel" run={() => download('/v1/settlement/statements/{id}.xlsx', input)} />
      <Download
        label="Evidence"
        run={() => download('/v1/settlement/statements/{id}/evidence', input, `${id}.json`)}
      />
    </>
  );
}

function StatementView({ statement }: { statement: Statement }) {
  const { id, subject, issuer, party, period, revision, totals, due, shadow, kind } = statement;
  const [nameOf, payerOf, revisions] = [usePartyName(), usePayer(), useRevisions(statement)];
  const [isAnalyst, zone] = [useHasRole('analyst'), useZone()];
  const isToInvoice = !shadow && revisions.every(({ status }) => status !== 'invoiced');
  const others = revisions.filter((each) => each.id !== id);
  return (
    // Rights are sold by the CET day.
    <ZoneContext value={kind === 'capacity' ? 'CET' : zone}>
      <Page
        title={subject}
        back={{ to: '/settlement/statements', label: 'Statements' }}
        status={<StatementStatus statement={statement} />}
        about={`Revision ${revision} · Issuer: ${nameOf(issuer)} · Party: ${nameOf(party)}`}
        actions={
          <>
            <Downloads id={id} />
            {isAnalyst && <RunAccount of={{ ...statement, month: period }} label="Run again" />}
            <RaiseDispute statement={statement} />
            <ReturnStatement statement={statement} />
            <NextStep statement={statement} />
          </>
        }
      >
        <Notices statement={statement} latest={revisions[0]} />
        <Stats>
          {currenciesOf(statement).map((currency) => (
            <Stat key={currency} label={payerOf(statement, totals[currency])} note="Before VAT">
              <To to={addressOf.statement(id, { tab: 'lines', currency })}>
                <Money value={new Exact(totals[currency]).abs()} currency={currency} />
              </To>
            </Stat>
          ))}
          <Stat label="Lines">{formatNumber(statement.lineCount)}</Stat>
          {due && isToInvoice && <Stat label="Invoice due">{formatDate(due.invoice)}</Stat>}
          {due && isToInvoice && (
            <Stat label="Payment due" note="If invoiced on time">
              {formatDate(due.payment)}
            </Stat>
          )}
        </Stats>
        <UrlTabs
          tabs={[
            {
              value: 'summary',
              label: 'Summary',
              content: <Summary statement={statement} revisions={revisions} />,
            },
            { value: 'lines', label: 'Lines', content: <Lines statement={statement} /> },
            statement.imports.length > 0 && {
              value: 'sources',
              label: 'Source files',
              content: <SourceFiles imports={statement.imports} />,
            },
            others.length > 0 && {
              value: 'difference',
              label: 'Compare runs',
              content: <Difference statement={statement} others={others} />,
            },
          ]}
        />
      </Page>
    </ZoneContext>
  );
}

export default function StatementPage() {
  const { id = '' } = useParams();
  return <Loaded query={useStatement(id)}>{(data) => <StatementView statement={data} />}</Loaded>;
}
