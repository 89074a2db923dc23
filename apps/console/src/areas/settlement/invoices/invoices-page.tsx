import { download, useHasRole, useMe } from '../../../api';
import { Action, field, Filter, Money, Page, Panel, Search, Table, UrlTabs } from '../../../kit';
import { useLinks, useParam } from '../../../kit';
import { addressOf } from '../addresses';
import { lastMonth, today } from '../months';
import { useInvoices } from '../reads';
import { Parties } from '../terms/parties';
import { usePartyName } from '../words';
import { DueDates } from './due-dates';
import { INVOICE_TYPES } from './invoice-types';

const STATUSES = ['due', 'overdue', 'paid'] as const;

function AccountingJournal() {
  const [me, links] = [useMe(), useLinks()];
  const owners = links.choices.map(({ value, label }) => ({ value: `owner:${value}`, label }));
  const issuers = me.interconnector
    ? owners.filter(({ value }) => value === me.organisation)
    : [{ value: 'operator', label: 'The operator' }, ...owners];
  return (
    <Action
      label="Accounting journal"
      submit="Download"
      fields={{
        from: field.date('From', { initial: `${lastMonth()}-01`, half: true }),
        to: field.date('To', { initial: today(), half: true }),
        issuer: field.choice('In the books of', issuers, { initial: issuers[0]?.value }),
      }}
      run={(query) => download('/v1/settlement/accounting-journal.csv', { query })}
    >
      A CSV file with one balanced entry for each document and payment.
    </Action>
  );
}

function Invoices() {
  const nameOf = usePartyName();
  const isParticipant = useHasRole('participant');
  const [[search], [status]] = [useParam('q'), useParam('status', STATUSES)];
  return (
    <Panel
      flush
      title="Invoices and notes"
      about={`With VAT. A positive total is paid ${isParticipant ? 'to you' : 'by the issuer'}.`}
      actions={
        <>
          <Search />
          <Filter name="status" label="Status" of={STATUSES} />
        </>
      }
    >
      <Table
        label="Invoices"
        rows={useInvoices({ status })}
        search={search}
        to={({ number }) => addressOf.invoice(number)}
        empty="There is no such invoice yet"
        columns={[
          { header: 'Number', value: (row) => row.number },
          {
            header: 'For',
            wrap: true,
            wide: true,
            value: (row) => `${row.subject} ${nameOf(row.party)} ${INVOICE_TYPES[row.type]}`,
            cell: ({ subject, type, party }) => (
              <>
                {subject}
                <div className="about">
                  {INVOICE_TYPES[type]}
                  {!isParticipant && ` to ${nameOf(party)}`}
                </div>
              </>
            ),
          },
          { header: 'Issued', kind: 'date', wide: true, value: (row) => row.issuedOn },
          { header: 'Due', kind: 'date', wide: true, value: (row) => row.dueOn },
          {
            header: 'Total',
            kind: 'number',
            value: (row) => row.total,
            cell: ({ total, currency }) => <Money value={total} currency={currency} />,
          },
          {
            header: 'Outstanding',
            kind: 'number',
            wide: true,
            value: (row) => row.outstanding,
            cell: ({ outstanding, currency }) => <Money value={outstanding} currency={currency} />,
          },
          { header: 'Status', kind: 'status', value: (row) => row.status },
        ]}
      />
    </Panel>
  );
}

export default function InvoicesPage() {
  const isParticipant = useHasRole('participant');
  return (
    <Page title="Invoices" actions={!isParticipant && <AccountingJournal />}>
      <UrlTabs
        tabs={[
          { value: 'all', label: 'Invoices', content: <Invoices /> },
          { value: 'due', label: 'Due dates', content: <DueDates /> },
          isParticipant && { value: 'details', label: 'Your details', content: <Parties /> },
        ]}
      />
    </Page>
  );
}
