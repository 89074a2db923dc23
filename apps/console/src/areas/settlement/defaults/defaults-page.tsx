import { useHasRole, useList } from '../../../api';
import { Filter, Page, Panel, Period, Table, UrlTabs, useParam, type Column } from '../../../kit';
import { addressOf } from '../addresses';
import { DatePicker, useDate } from '../pickers';
import { shaped } from '../reads';
import type { DefaultCase } from '../shapes';
import { usePartyName } from '../words';
import { AppealStatus } from './appeal';
import { CaseStatus, energyOf } from './default-case';

const CASE_STATUSES = ['open', 'relief-proposed', 'charged', 'relieved'] as const;
const APPEAL_STATUSES = ['open', 'upheld', 'rejected'] as const;

function useCounterparty(): Column<{ participant: string }> | false {
  const nameOf = usePartyName();
  return (
    !useHasRole('participant') && {
      header: 'Counterparty',
      wrap: true,
      value: ({ participant }) => nameOf(`participant:${participant}`),
    }
  );
}

function Defaults() {
  const [status] = useParam('status', CASE_STATUSES);
  const cases = shaped<DefaultCase[]>(useList('/v1/settlement/defaults', { query: { status } }));
  return (
    <Panel
      flush
      title="Defaults"
      about="Each trade that was not delivered in full. Its charge applies unless relief is approved."
      actions={<Filter name="status" label="Status" of={CASE_STATUSES} />}
    >
      <Table
        label="Defaults"
        rows={cases}
        to={({ trade }) => addressOf.trade(trade)}
        empty="There is no such default"
        columns={[
          { header: 'Trade', value: (row) => row.trade },
          useCounterparty(),
          {
            header: 'Delivery',
            kind: 'time',
            wide: true,
            value: (row) => row.start,
            cell: (row) => <Period of={row} />,
          },
          { header: 'Short', unit: 'MWh', wide: true, value: (row) => energyOf(row.shortfallMw) },
          { header: 'Charge', unit: '£', value: (row) => row.charge },
          { header: 'Status', value: (row) => row.status, cell: (row) => <CaseStatus of={row} /> },
        ]}
      />
    </Panel>
  );
}

function Appeals() {
  const [status] = useParam('appeals', APPEAL_STATUSES);
  return (
    <Panel
      flush
      title="Appeals for Manifest Error"
      about="A counterparty appeals from the trade's own page, within 30 days of delivery."
      actions={<Filter name="appeals" label="Status" of={APPEAL_STATUSES} />}
    >
      <Table
        label="Appeals"
        rows={useList('/v1/settlement/appeals', { query: { status } })}
        to={({ trade }) => addressOf.trade(trade)}
        empty="There is no such appeal"
        columns={[
          { header: 'Trade', value: (row) => row.trade },
          useCounterparty(),
          { header: 'Made', kind: 'time', wide: true, value: (row) => row.made.at },
          { header: 'Traded', unit: '£/MWh', value: (row) => row.tradedPrice },
          { header: 'Corrected', unit: '£/MWh', wide: true, value: (row) => row.correctedPrice },
          {
            header: 'Status',
            value: (row) => row.status,
            cell: (row) => <AppealStatus appeal={row} />,
          },
        ]}
      />
    </Panel>
  );
}

function DeliveryRecords() {
  const query = { from: useDate('from'), to: useDate('to') };
  return (
    <Panel
      flush
      title="Delivery records"
      about="Of the trades that start between these dates, or of all. The worst comes first."
      actions={
        <>
          <DatePicker name="from" label="From" value={query.from} />
          <DatePicker name="to" label="To" value={query.to} />
        </>
      }
    >
      <Table
        label="Delivery records"
        rows={useList('/v1/settlement/delivery-records', { query })}
        empty="No delivery is known yet"
        columns={[
          useCounterparty(),
          { header: 'Trades', kind: 'number', value: (row) => row.trades },
          { header: 'Defaults', kind: 'number', value: (row) => row.defaults },
          { header: 'Relieved', kind: 'number', wide: true, value: (row) => row.relieved },
          { header: 'Breaches', kind: 'number', wide: true, value: (row) => row.breaches },
          { header: 'Short', unit: 'MWh', wide: true, value: (row) => row.shortfallMwh },
          { header: 'Of owed', unit: '%', value: (row) => row.shortfallPercent },
          { header: 'Charges', unit: '£', value: (row) => row.charges },
          { header: 'Last default', kind: 'time', wide: true, value: (row) => row.lastDefaultAt },
        ]}
      />
    </Panel>
  );
}

export default function DefaultsPage() {
  return (
    <Page title="Defaults and appeals">
      <UrlTabs
        tabs={[
          { value: 'defaults', label: 'Defaults', content: <Defaults /> },
          { value: 'appeals', label: 'Appeals', content: <Appeals /> },
          { value: 'records', label: 'Delivery records', content: <DeliveryRecords /> },
        ]}
      />
    </Page>
  );
}
