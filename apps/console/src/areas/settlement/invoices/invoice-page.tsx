import { useParams } from 'react-router';
import { download, useGet, useHasRole, useList } from '../../../api';
import { Callout, Download, Exact, Facts, formatDate, formatMoney, Loaded } from '../../../kit';
import { Money, Page, Panel, Stamped, Stat, Stats, Status, Table, To } from '../../../kit';
import { addressOf } from '../addresses';
import { DisputesTable } from '../disputes/disputes-table';
import { RaiseDispute } from '../disputes/raise-dispute';
import { shaped, useInvoices, useStatement } from '../reads';
import type { Invoice, InvoiceParty } from '../shapes';
import { usePayer, VAT_TREATMENTS } from '../words';
import { INVOICE_TYPES } from './invoice-types';
import { RecordPayment, UndoPayment } from './record-payment';

const TREATMENTS: Partial<Record<string, string>> = VAT_TREATMENTS;

function PartyPanel({ title, party }: { title: string; party: InvoiceParty }) {
  const { name, address, vatNumber, account } = party;
  return (
    <Panel title={title}>
      <div>
        <strong>{name}</strong>
        <div className="as-written">{address.join('\n')}</div>
      </div>
      <Facts
        of={{
          'VAT number': vatNumber ?? undefined,
          Account: account?.accountName,
          IBAN: account?.iban,
          BIC: account?.bic,
        }}
      />
    </Panel>
  );
}

function Items({ invoice }: { invoice: Invoice }) {
  const { statement, currency, items, net, vat, vatRate, total, reverseChargeVat } = invoice;
  const money = (value: string) => <Money value={value} currency={currency} />;
  const rate = `${new Exact(vatRate).times(100).toFixed()}%`;
  const { vatInGbp } = invoice;
  const isCharged = items.some(({ vatTreatment }) => vatTreatment === 'standard');
  const isReversed = items.some(({ vatTreatment }) => vatTreatment === 'reverse-charge');
  const sterling = (amount: string | undefined) =>
    vatInGbp ? ` That is ${formatMoney(amount)} at €${vatInGbp.eurPerGbp} to the pound.` : '';
  const totals = [
    ['Net', net],
    [isCharged ? `VAT at ${rate}` : 'VAT', vat],
    ['Total', total],
  ] as const;
  return (
    <Panel flush title="Items" about="A positive amount is paid by the issuer.">
      <Table
        label="Items"
        rows={items}
        to={({ description: item }) =>
          addressOf.statement(statement, { tab: 'lines', item, currency })
        }
        columns={[
          {
            header: 'Item',
            wrap: true,
            cell: (item) => item.description,
            total: totals.map(([label]) => <div key={label}>{label}</div>),
          },
          { header: 'VAT', wide: true, cell: (item) => TREATMENTS[item.vatTreatment] },
          {
            header: 'Amount',
            kind: 'number',
            cell: (item) => money(item.net),
            total: totals.map(([label, amount]) => <div key={label}>{money(amount)}</div>),
          },
        ]}
      />
      {isCharged && vatInGbp && (
        <div className="panel-foot about">
          The VAT is {formatMoney(vat, currency)}.{sterling(vatInGbp.vat)}
        </div>
      )}
      {isReversed && (
        <div className="panel-foot about">
          Reverse charge: the customer accounts for VAT of{' '}
          {formatMoney(new Exact(reverseChargeVat).abs(), currency)}, at {rate}.
          {sterling(vatInGbp?.reverseChargeVat)}
        </div>
      )}
    </Panel>
  );
}

function InvoiceView({ invoice }: { invoice: Invoice }) {
  const { number, type, currency, total, party, issuedBy: issuer, corrects, payments } = invoice;
  const [payerOf, isAnalyst] = [usePayer(), useHasRole('analyst')];
  const statement = useStatement(invoice.statement).data;
  const notes =
    useInvoices({ issuer, party }).data?.filter((each) => each.corrects === number) ?? [];
  const disputes = (useList('/v1/settlement/disputes', { query: { party } }).data ?? []).filter(
    ({ kind, month, ...its }) =>
      its.issuer === issuer && kind === statement?.kind && month === statement.period,
  );
  const isDisputed = disputes.some(({ decided }) => !decided);
  const input = { path: { number } };
  return (
    <Page
      title={`${INVOICE_TYPES[type]} ${number}`}
      back={{ to: '/settlement/invoices', label: 'Invoices' }}
      status={
        <>
          <Status of={invoice.status} />
          {isDisputed && <Status of="disputed" />}
          {invoice.specimen && <Status>Specimen</Status>}
        </>
      }
      about={<To to={addressOf.statement(invoice.statement)}>{invoice.subject}</To>}
      actions={
        <>
          <Download
            label="PDF"
            run={() => download('/v1/settlement/invoices/{number}.pdf', input)}
          />
          <Download
            label="CSV"
            run={() => download('/v1/settlement/invoices/{number}.csv', input)}
          />
          <Download
            label="Excel"
            run={() => download('/v1/settlement/invoices/{number}.xlsx', input)}
          />
          {statement && <RaiseDispute statement={statement} />}
          {isAnalyst && <RecordPayment invoice={invoice} />}
        </>
      }
    >
      {corrects && (
        <Callout>
          It carries only the difference from <To to={addressOf.invoice(corrects)}>{corrects}</To>{' '}
          and any earlier note.
        </Callout>
      )}
      {notes.map((note) => (
        <Callout key={note.number}>
          {INVOICE_TYPES[note.type]} <To to={addressOf.invoice(note.number)}>{note.number}</To>{' '}
          corrects it by {formatMoney(note.total, currency)}.
        </Callout>
      ))}
      <Stats>
        <Stat label={payerOf({ issuer, party }, total)}>
          <Money value={new Exact(total).abs()} currency={currency} />
        </Stat>
        <Stat label="Outstanding" tone={invoice.status === 'overdue' ? 'bad' : undefined}>
          <Money value={invoice.outstanding} currency={currency} />
        </Stat>
        <Stat label="Issued">{formatDate(invoice.issuedOn)}</Stat>
        <Stat label="Due">{formatDate(invoice.dueOn)}</Stat>
      </Stats>
      <div className="with-aside">
        <div className="stack">
          <Items invoice={invoice} />
          {invoice.notes.map((note) => (
            <Callout key={note}>{note}</Callout>
          ))}
          <Panel flush title="Payments" actions={isAnalyst && <UndoPayment invoice={invoice} />}>
            <Table
              label="Payments"
              rows={payments}
              empty="No payment is recorded"
              columns={[
                { header: 'Paid on', kind: 'date', value: (row) => row.paidOn },
                {
                  header: 'Reference',
                  value: (row) => row.reference,
                  cell: (row) => <span className="as-written">{row.reference}</span>,
                },
                { header: 'Recorded', wide: true, cell: (row) => <Stamped stamp={row.recorded} /> },
                {
                  header: 'Amount',
                  kind: 'number',
                  cell: ({ amount }) => <Money value={amount} currency={currency} />,
                },
              ]}
            />
          </Panel>
          {disputes.length > 0 && (
            <Panel flush title="Disputes" about="An open dispute does not hold up payment.">
              <DisputesTable rows={disputes} brief />
            </Panel>
          )}
        </div>
        <div className="stack">
          <PartyPanel title="Issued by" party={invoice.issuer} />
          <PartyPanel title="Issued to" party={invoice.counterparty} />
        </div>
      </div>
    </Page>
  );
}

export default function InvoicePage() {
  const { number = '' } = useParams();
  const invoice = shaped<Invoice>(useGet('/v1/settlement/invoices/{number}', { path: { number } }));
  return <Loaded query={invoice}>{(data) => <InvoiceView invoice={data} />}</Loaded>;
}
