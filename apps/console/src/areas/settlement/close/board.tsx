import { useHasRole } from '../../../api';
import { countOf, Empty, formatDate, formatMonth, Money, Panel, Stat, Stats } from '../../../kit';
import { Status, Table, To } from '../../../kit';
import { addressOf } from '../addresses';
import { RecordPayment } from '../invoices/record-payment';
import { today } from '../months';
import { isUnfinished, useJobs } from '../reads';
import type { Job } from '../shapes';
import { NextStep } from '../statements/steps';
import { currenciesOf, KINDS, usePartyName } from '../words';
import { isClosed, unpaidOf, type Account } from './accounts';
import { DataCell } from './data-cell';
import { Done } from './done';
import { JobProgress } from './jobs';
import { RunAccount } from './run-month';

const shortDate = (date: string) => formatDate(date).replace(/ \d{4}$/, '');

function Awaited({ by, as = 'To do' }: { by?: string; as?: string }) {
  const isLate = by !== undefined && by < today();
  return (
    <>
      <Status tone={isLate ? 'bad' : 'neutral'}>{isLate ? 'Overdue' : as}</Status>
      {by && <div className="about">Due {shortDate(by)}</div>}
    </>
  );
}

function RunCell({ account: { statement, due }, job }: { account: Account; job?: Job }) {
  if (job && isUnfinished(job)) return <JobProgress job={job} />;
  if (job?.status === 'failed') {
    return (
      <>
        <Status of="failed" />
        <div className="about">
          <To to="/settlement/close?tab=jobs">See why</To>
        </div>
      </>
    );
  }
  if (!statement) return <Awaited by={due.statement} />;
  return (
    <>
      {statement.blocked ? <Status of="blocked" /> : <Done as="Run" />}
      <div className="about">Revision {statement.revision}</div>
    </>
  );
}

function stepCell(step: 'reviewed' | 'approved', as: string, after: string) {
  return ({ statement }: Account) => {
    const stamp = statement?.steps[step];
    if (stamp) return <Done as={as} />;
    const isNext = statement?.status === after && !statement.blocked;
    return isNext ? <Status tone="info">Waiting</Status> : <Awaited />;
  };
}

function invoiceCell({ statement, invoices, due }: Account) {
  if (statement?.shadow) return <Status>Shadow</Status>;
  if (statement?.status !== 'invoiced') {
    return <Awaited by={invoices.length > 0 ? undefined : due.invoice} />;
  }
  return (
    <Done as={invoices.length > 0 ? 'Issued' : 'Nil'}>
      {invoices.map(({ number }) => (
        <div key={number}>
          <To to={addressOf.invoice(number)}>{number}</To>
        </div>
      ))}
    </Done>
  );
}

function paymentCell(account: Account) {
  const { statement, invoices, due } = account;
  if (statement?.shadow) return <Status>None</Status>;
  const [soonest] = unpaidOf(account)
    .map(({ dueOn }) => dueOn)
    .sort();
  if (soonest) return <Awaited by={soonest} as="Unpaid" />;
  if (statement?.status === 'invoiced') return <Done as={invoices.length > 0 ? 'Paid' : 'Nil'} />;
  return <Awaited by={invoices.length > 0 ? undefined : due.payment} />;
}

function Next({ account, job }: { account: Account; job?: Job }) {
  const isAnalyst = useHasRole('analyst');
  const { statement } = account;
  const [unpaid] = unpaidOf(account);
  if (job && isUnfinished(job)) return null;
  if (!statement || statement.blocked) {
    return isAnalyst && <RunAccount compact of={account} label={statement ? 'Run again' : 'Run'} />;
  }
  if (statement.status !== 'invoiced') return <NextStep compact statement={statement} />;
  return isAnalyst && unpaid && <RecordPayment compact label="Record payment" invoice={unpaid} />;
}

function Headline({ accounts }: { accounts: readonly Account[] }) {
  const at = (status: string) =>
    accounts.filter(({ statement }) => statement?.status === status && !statement.blocked).length;
  const toRun = accounts.filter(({ statement }) => !statement || statement.blocked).length;
  const toInvoice = accounts.filter(
    (account) => account.statement?.status === 'approved' && !account.statement.shadow,
  );
  const unpaid = accounts.flatMap(unpaidOf);
  const late = unpaid.filter(({ status }) => status === 'overdue').length;
  return (
    <Stats>
      <Stat label="To run">{toRun}</Stat>
      <Stat label="To review or approve">{at('preliminary') + at('reviewed')}</Stat>
      <Stat label="To invoice">{toInvoice.length}</Stat>
      <Stat
        label="Invoices unpaid"
        tone={late > 0 ? 'bad' : undefined}
        note={late > 0 && `${countOf(late, 'is', 'are')} overdue`}
      >
        {unpaid.length}
      </Stat>
      <Stat label="Closed">
        {accounts.filter(isClosed).length} <span className="unit">of {accounts.length}</span>
      </Stat>
    </Stats>
  );
}

export function Board({ month, accounts }: { month: string; accounts: readonly Account[] }) {
  const nameOf = usePartyName();
  const jobs = useJobs().data;
  // A link's holders are run together, under its owner's name.
  const jobOf = ({ kind, issuer, party }: Account) =>
    jobs?.find(
      ({ type, input }) =>
        type === `${kind}-run` &&
        input.month === month &&
        (kind === 'capacity' ? input.issuer === issuer : input.party === party),
    );
  if (accounts.length === 0) {
    return (
      <Panel>
        <Empty title={`Nothing is to be settled for ${formatMonth(month)}`}>
          A link is listed once it has an agreement, and a participant once it has trades or rights.
        </Empty>
      </Panel>
    );
  }
  return (
    <>
      <Headline accounts={accounts} />
      <Panel flush>
        <div className="board">
          <Table
            label="Month close"
            rows={accounts}
            rowKey={({ account }) => account}
            columns={[
              {
                header: 'Party',
                wrap: true,
                value: ({ party }) => nameOf(party),
                cell: ({ party, issuer, kind, statement }) => (
                  <>
                    {statement ? (
                      <To to={addressOf.statement(statement.id)}>{nameOf(party)}</To>
                    ) : (
                      nameOf(party)
                    )}
                    <div className="about">
                      {kind === 'capacity' ? `Rights on ${nameOf(issuer)}` : KINDS[kind]}
                    </div>
                  </>
                ),
              },
              {
                header: 'Issuer pays',
                kind: 'number',
                cell: ({ statement }) =>
                  statement &&
                  currenciesOf(statement).map((currency) => (
                    <div key={currency}>
                      <Money value={statement.totals[currency]} currency={currency} />
                    </div>
                  )),
              },
              { header: 'Data', cell: (account) => <DataCell account={account} /> },
              { header: 'Run', cell: (row) => <RunCell account={row} job={jobOf(row)} /> },
              { header: 'Review', cell: stepCell('reviewed', 'Reviewed', 'preliminary') },
              { header: 'Approval', cell: stepCell('approved', 'Approved', 'reviewed') },
              { header: 'Invoice', cell: invoiceCell },
              { header: 'Payment', cell: paymentCell },
              {
                header: 'Next step',
                kind: 'actions',
                cell: (account) => <Next account={account} job={jobOf(account)} />,
              },
            ]}
          />
        </div>
      </Panel>
    </>
  );
}
