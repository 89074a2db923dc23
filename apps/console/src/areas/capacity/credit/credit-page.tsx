import { useList } from '../../../api';
import { Exact, formatNumber, Page, Panel, Search, Table, useParam } from '../../../kit';
import { useNames } from '../words';
import { Collateral } from './collateral';

export default function CreditPage() {
  const positions = useList('/v1/capacity/credit');
  return (
    <Page
      title="Credit"
      about="A credit limit is collateral less outstanding obligations, across all links."
    >
      <Panel flush title="Credit limits" actions={<Search />}>
        <Table
          label="Credit limits"
          rows={positions}
          search={useParam('q')[0]}
          to={({ participant }) => `/capacity/credit/${participant}`}
          empty="No participant has been added"
          columns={[
            useNames().holder,
            { header: 'Collateral', unit: '€', value: (row) => row.collateral },
            { header: 'Outstanding', unit: '€', value: (row) => row.outstanding },
            {
              header: 'Credit limit',
              unit: '€',
              value: (row) => row.creditLimit,
              cell: ({ creditLimit }) => (
                <strong
                  className="toned"
                  data-tone={new Exact(creditLimit).lt(0) ? 'bad' : undefined}
                >
                  {formatNumber(creditLimit)}
                </strong>
              ),
            },
            { header: 'Later instalments', unit: '€', value: (row) => row.laterInstalments },
            { header: 'Next expiry', kind: 'time', value: (row) => row.nextExpiry },
          ]}
        />
      </Panel>
      <Collateral />
    </Page>
  );
}
