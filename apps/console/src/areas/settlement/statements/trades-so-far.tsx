import { download, useGet, useList, useMe } from '../../../api';
import { Download, formatMonth, Loaded, Money, Panel, Period, Status, Table } from '../../../kit';
import { useParam } from '../../../kit';
import { useSideOf } from '../../trades/sides';
import { addressOf } from '../addresses';
import { MonthPicker, thisMonth, useMonth } from '../months';

const standing = ({ provisional }: { provisional: boolean }) =>
  provisional ? <Status of="provisional" /> : <Status tone="good">Assessed</Status>;

function Trades(path: { month: string; participant: string }) {
  const sideOf = useSideOf();
  const statement = useGet('/v1/settlement/trade-statements/{month}/{participant}', { path });
  const csv = () => download('/v1/settlement/trade-statements/{month}/{participant}.csv', { path });
  return (
    <Loaded query={statement}>
      {({ name, lines, total }) => (
        <Panel flush title={`Trades of ${name}`} actions={<Download label="CSV" run={csv} />}>
          <Table
            label="Trades of the month"
            rows={lines}
            to={({ trade }) => addressOf.trade(trade)}
            empty="No trade lies in this month"
            columns={[
              { header: 'Trade', value: (line) => line.trade, total: 'Total' },
              {
                header: 'Delivery',
                kind: 'time',
                wide: true,
                value: (line) => line.start,
                cell: (line) => <Period of={line} />,
              },
              { header: 'Side', wide: true, value: sideOf },
              { header: 'Energy', unit: 'MWh', wide: true, value: (line) => line.energyMwh },
              { header: 'Price', unit: '£/MWh', wide: true, value: (line) => line.price },
              { header: 'Charge', unit: '£', wide: true, value: (line) => line.defaultCharge },
              {
                header: 'Net',
                unit: '£',
                value: (line) => line.net,
                total: <Money value={total} />,
              },
              { header: 'Status', cell: standing },
            ]}
          />
        </Panel>
      )}
    </Loaded>
  );
}

export function TradesSoFar() {
  const me = useMe();
  const month = useMonth() ?? thisMonth();
  const [chosen = me.participant, choose] = useParam('participant');
  const summaries = useList('/v1/settlement/trade-statements/{month}', { path: { month } });
  const isListed = summaries.data?.some(({ participant }) => participant === chosen);
  return (
    <>
      <Panel
        flush
        title="The month so far"
        about="A positive amount is paid by the operator. A provisional one supposes full delivery."
        actions={<MonthPicker month={month} />}
      >
        <Table
          label="Counterparties"
          rows={summaries}
          onSelect={({ participant }) => choose(participant)}
          isSelected={({ participant }) => participant === chosen}
          empty={`No trade lies in ${formatMonth(month)}`}
          columns={[
            { header: 'Counterparty', wrap: true, value: (row) => row.name },
            { header: 'Trades', kind: 'number', wide: true, value: (row) => row.lineCount },
            { header: 'Operator bought', unit: 'MWh', wide: true, value: (row) => row.boughtMwh },
            { header: 'Operator sold', unit: 'MWh', wide: true, value: (row) => row.soldMwh },
            { header: 'Total', unit: '£', value: (row) => row.total },
            { header: 'Status', wide: true, cell: standing },
          ]}
        />
      </Panel>
      {chosen && isListed && <Trades month={month} participant={chosen} />}
    </>
  );
}
