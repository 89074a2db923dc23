import { useHasRole } from '../../../api';
import { Filter, formatDate, formatMonth, Money, Page, Panel, Search } from '../../../kit';
import { Table, UrlTabs, useParam } from '../../../kit';
import { addressOf } from '../addresses';
import { partOf, useStatements } from '../reads';
import { CURRENCIES, type Kind, type Statement } from '../shapes';
import { choicesOf, currenciesOf, KINDS, usePartyName } from '../words';
import { CapacityMonth } from './capacity-month';
import { StatementStatus } from './steps';
import { TradesSoFar } from './trades-so-far';

const STATUSES = [
  'preliminary',
  'reviewed',
  'approved',
  'invoiced',
  'superseded',
  'withdrawn',
] as const;

const periodInWords = ({ period, kind }: Statement) =>
  kind === 'icf' ? period.split('/').map(formatDate).join(' to ') : formatMonth(period);

function Statements() {
  const nameOf = usePartyName();
  const isParticipant = useHasRole('participant');
  const [search] = useParam('q');
  const [kind] = useParam('kind', Object.keys(KINDS) as Kind[]);
  const [status] = useParam('status', STATUSES);
  // They come newest first. Two invoiced revisions side by side would look like a double bill.
  const statements = partOf(useStatements({ kind, status }), (all) => {
    const latest = new Map(all.toReversed().map((each) => [each.account, each]));
    return all.filter((each) => status !== undefined || latest.get(each.account) === each);
  });
  return (
    <Panel
      flush
      title="Statements"
      about={`Before VAT. A positive amount is paid ${isParticipant ? 'to you' : 'by the issuer'}.`}
      actions={
        <>
          <Search />
          <Filter name="kind" label="Kind" of={choicesOf(KINDS)} />
          <Filter name="status" label="Status" of={STATUSES} all="Latest revisions" />
        </>
      }
    >
      <Table
        label="Statements"
        rows={statements}
        search={search}
        to={({ id }) => addressOf.statement(id)}
        empty="There is no such statement yet"
        columns={[
          {
            header: 'Statement',
            value: (row) => `${row.period} ${periodInWords(row)} ${KINDS[row.kind]}`,
            cell: (row) => (
              <span className="as-written">
                {KINDS[row.kind]}, {periodInWords(row)}
              </span>
            ),
          },
          !isParticipant && { header: 'Party', wrap: true, value: (row) => nameOf(row.party) },
          { header: 'Issuer', wide: true, value: (row) => nameOf(row.issuer) },
          { header: 'Revision', kind: 'number', wide: true, value: (row) => row.revision },
          {
            header: 'Total',
            kind: 'number',
            value: (row) => row.totals[currenciesOf(row)[0] ?? CURRENCIES[0]],
            cell: (row) =>
              currenciesOf(row).map((currency) => (
                <div key={currency}>
                  <Money value={row.totals[currency]} currency={currency} />
                </div>
              )),
          },
          {
            header: 'Status',
            value: (row) => row.status,
            cell: (row) => <StatementStatus statement={row} />,
          },
        ]}
      />
    </Panel>
  );
}

export default function StatementsPage() {
  const [isOwner, isParticipant] = [useHasRole('owner'), useHasRole('participant')];
  return (
    <Page
      title="Statements"
      about="Open one to follow any total down to its working and its source."
    >
      <UrlTabs
        tabs={[
          { value: 'all', label: 'Statements', content: <Statements /> },
          !isOwner && { value: 'trades', label: 'Trades so far', content: <TradesSoFar /> },
          !isParticipant && {
            value: 'capacity',
            label: 'Capacity income and cap',
            content: <CapacityMonth />,
          },
        ]}
      />
    </Page>
  );
}
