import { useList } from '../../../api';
import { Facts, formatDate, Money, Panel, Status, Table, Time, To } from '../../../kit';
import { addressOf } from '../addresses';
import { DisputesTable } from '../disputes/disputes-table';
import { isMonth } from '../months';
import { useInvoices } from '../reads';
import type { Statement } from '../shapes';
import { totalsInWords, usePartyName } from '../words';
import { DailyAmounts } from './daily-amounts';
import { StatementStatus } from './steps';

function History({ statement: { steps, basis } }: { statement: Statement }) {
  const stamped = (step: keyof typeof steps) => {
    const stamp = steps[step];
    return stamp ? (
      <>
        <Time at={stamp.at} />
        <div className="about">{stamp.by}</div>
      </>
    ) : (
      <span className="about">Not yet</span>
    );
  };
  const { agreement, icf } = basis;
  return (
    <Panel title="Steps">
      <Facts
        of={{
          Run: stamped('prepared'),
          Reviewed: stamped('reviewed'),
          Approved: stamped('approved'),
          Invoiced: stamped('invoiced'),
          Agreement: agreement && (
            <To to="/settlement/terms">
              From {formatDate(agreement.validFrom)}, version {agreement.version}
            </To>
          ),
          Assessment: icf && <To to="/settlement/icf">Cap and floor</To>,
        }}
      />
    </Panel>
  );
}

export function Summary(props: { statement: Statement; revisions: readonly Statement[] }) {
  const { statement, revisions } = props;
  const { id, kind, issuer, party, period, items } = statement;
  const nameOf = usePartyName();
  const isOwn = (each: { statement: string }) => revisions.some(({ id }) => id === each.statement);
  const invoices = useInvoices({ issuer, party }).data?.filter(isOwn) ?? [];
  const query = { party, month: period };
  const disputes = useList('/v1/settlement/disputes', { query }, { enabled: isMonth(period) });
  const disputed = disputes.data?.filter(isOwn) ?? [];
  return (
    <div className="with-aside">
      <div className="stack">
        <Panel flush title="Items" about={`${nameOf(issuer)} pays a positive amount.`}>
          <Table
            label="Items"
            rows={items}
            to={({ description: item, currency }) =>
              addressOf.statement(id, { tab: 'lines', item, currency })
            }
            empty={statement.blocked ? 'No line has an amount yet' : 'Nothing is owed'}
            columns={[
              { header: 'Item', wrap: true, value: (item) => item.description },
              {
                header: 'Amount',
                kind: 'number',
                value: (item) => item.amount,
                cell: ({ amount, currency }) => <Money value={amount} currency={currency} />,
              },
            ]}
          />
        </Panel>
        {kind !== 'icf' && <DailyAmounts statement={statement} />}
        {disputed.length > 0 && (
          <Panel flush title="Disputes">
            <DisputesTable rows={disputed} brief />
          </Panel>
        )}
      </div>
      <div className="stack">
        <History statement={statement} />
        {invoices.length > 0 && (
          <Panel flush title="Invoices and notes">
            <Table
              label="Invoices and notes"
              rows={invoices}
              to={({ number }) => addressOf.invoice(number)}
              columns={[
                { header: 'Number', cell: (invoice) => invoice.number },
                {
                  header: 'Total',
                  kind: 'number',
                  cell: ({ total, currency }) => <Money value={total} currency={currency} />,
                },
                { header: 'Status', cell: ({ status }) => <Status of={status} /> },
              ]}
            />
          </Panel>
        )}
        {revisions.length > 1 && (
          <Panel flush title="Revisions">
            <Table
              label="Revisions"
              rows={revisions}
              to={(each) => addressOf.statement(each.id)}
              isSelected={(each) => each.id === id}
              columns={[
                { header: 'Run', cell: (each) => `No. ${each.revision}` },
                {
                  header: 'Total',
                  kind: 'number',
                  cell: (each) => <span className="as-written">{totalsInWords(each)}</span>,
                },
                { header: 'Status', cell: (each) => <StatementStatus statement={each} /> },
              ]}
            />
          </Panel>
        )}
      </div>
    </div>
  );
}
