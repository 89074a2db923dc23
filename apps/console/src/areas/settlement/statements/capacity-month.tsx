import { Group } from '@mantine/core';
import { download, useGet, type Schema } from '../../../api';
import { Callout, Download, formatMoney, Loaded, Money, Panel, Stat, Stats } from '../../../kit';
import { Loading, Table, To, wordsOf } from '../../../kit';
import { addressOf } from '../addresses';
import { MissingInputs } from '../data/missing-inputs';
import { lastMonth, MonthPicker, useMonth } from '../months';
import { OfLink } from '../pickers';
import { useCapacityMonth, useStatements } from '../reads';
import { codeOf, usePartyName } from '../words';
import { StateCouplingIncome } from './coupling-income';

const euros = (value: string | null) => <Money value={value} currency="EUR" />;

function Figures({ of }: { of: Schema<'CapacityMonth'> }) {
  const { interconnector, month, holds, missing, holders, products, cap, capReached } = of;
  const nameOf = usePartyName();
  const statements = useStatements({ issuer: `owner:${interconnector}`, period: month }).data;
  const evidence = () =>
    download(
      '/v1/settlement/capacity-months/{interconnector}/{month}/evidence',
      { path: { interconnector, month } },
      `capacity-${interconnector}-${month}.json`,
    );
  const holderCell = ({ participant }: Schema<'HolderMonth'>) => {
    const party = `participant:${participant}`;
    const statement = statements?.find((each) => each.party === party);
    if (!statement) return nameOf(party);
    return <To to={addressOf.statement(statement.id)}>{nameOf(party)}</To>;
  };
  return (
    <>
      {holds.length > 0 && <Callout tone="warn">{holds.join(' ')}</Callout>}
      <Stats>
        <Stat
          label="Congestion income"
          note={
            of.couplingIncome !== null &&
            `${formatMoney(of.couplingIncome, 'EUR')} from the coupling`
          }
        >
          {euros(of.congestionIncome)}
        </Stat>
        <Stat label="Less returns">{euros(of.returnPayments)}</Stat>
        <Stat label="Less claims outside the cap">{euros(of.notCapped)}</Stat>
        <Stat
          label="The month's cap"
          tone={capReached ? 'warn' : undefined}
          note={
            cap !== null &&
            `${capReached ? 'Cuts' : 'Covers'} claims of ${formatMoney(of.capped, 'EUR')}`
          }
        >
          {euros(cap)}
        </Stat>
      </Stats>
      {missing.length > 0 && <MissingInputs missing={missing} />}
      <Panel
        flush
        title="Holders"
        about="Before VAT, disputes and manual lines. A positive net is paid by the owner."
        actions={
          <>
            <StateCouplingIncome of={of} />
            {cap !== null && <Download label="Evidence" run={evidence} />}
          </>
        }
      >
        <Table
          label="Holders"
          rows={holders}
          empty="Nobody held rights in this month"
          columns={[
            { header: 'Holder', wrap: true, value: (row) => row.participant, cell: holderCell },
            { header: 'Bought', unit: '€', value: (row) => row.bought },
            { header: 'Returned', unit: '€', value: (row) => row.returned },
            { header: 'Not nominated', unit: '€', value: (row) => row.unnominated },
            { header: 'Curtailed', unit: '€', value: (row) => row.curtailed },
            { header: 'Net', unit: '€', value: (row) => row.net },
          ]}
        />
      </Panel>
      {products.length > 0 && (
        <div className="columns">
          <Panel flush title="Income by product">
            <Table
              label="Income by product"
              rows={products}
              columns={[
                { header: 'Auctions', value: (row) => wordsOf(row.product).replace(' ', '-') },
                { header: 'Income', unit: '€', value: (row) => row.amount },
              ]}
            />
          </Panel>
        </div>
      )}
    </>
  );
}

function LinkMonth({ link, month }: { link: string; month: string }) {
  return <Loaded query={useCapacityMonth(link, month)}>{(data) => <Figures of={data} />}</Loaded>;
}

export function CapacityMonth() {
  const month = useMonth() ?? lastMonth();
  const latest = useGet('/v1/settlement/statements', { query: { kind: 'capacity', limit: 1 } });
  if (latest.isPending) return <Loading />;
  const issuer = latest.data?.items[0]?.issuer;
  return (
    <OfLink usual={issuer && codeOf(issuer)}>
      {(link, picker) => (
        <>
          <Group gap="xs">
            {picker}
            <MonthPicker month={month} />
          </Group>
          <LinkMonth link={link} month={month} />
        </>
      )}
    </OfLink>
  );
}
