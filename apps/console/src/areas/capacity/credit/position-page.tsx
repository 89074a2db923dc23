import { useParams } from 'react-router';
import { useGet, useMe, type Schema } from '../../../api';
import {
  Callout,
  Exact,
  formatMonth,
  formatNumber,
  Loaded,
  Money,
  Page,
  Panel,
  Stat,
  Stats,
  sumOf,
  Table,
  Time,
  To,
} from '../../../kit';
import { useNames } from '../words';
import { Collateral } from './collateral';

const euros = (value: string) => <Money value={value} currency="EUR" />;
const auctionLink = (id: string) => <To to={`/capacity/auctions/${id}`}>{id}</To>;

function Position({ position }: { position: Schema<'CreditPosition'> }) {
  const { creditLimit, nextExpiry, openBids = [] } = position;
  const { linkOf } = useNames();
  const [limit, exposure] = [new Exact(creditLimit), sumOf(openBids.map((row) => row.exposure))];
  return (
    <>
      <Stats>
        <Stat
          label="Credit limit"
          note="Collateral less outstanding"
          tone={limit.lt(0) ? 'bad' : undefined}
        >
          {euros(creditLimit)}
        </Stat>
        <Stat
          label="Collateral"
          note={
            nextExpiry && (
              <>
                Next expiry <Time at={nextExpiry} />
              </>
            )
          }
        >
          {euros(position.collateral)}
        </Stat>
        <Stat label="Outstanding" note="Awards and unpaid invoices">
          {euros(position.outstanding)}
        </Stat>
        <Stat label="Later instalments" note="Not counted yet">
          {euros(position.laterInstalments)}
        </Stat>
      </Stats>
      {limit.lte(0) && (
        <Callout tone="warn" title="There is no credit left">
          Every bid above zero will be dropped when its auction is cleared.
        </Callout>
      )}
      {limit.gt(0) && exposure.gt(limit) && (
        <Callout tone="warn" title="The open bids could cost more than the credit limit">
          The lowest-priced bids are dropped at clearing, until the rest are covered.
        </Callout>
      )}
      {openBids.length > 0 && (
        <Panel flush title="Open bids">
          <Table
            label="Open bids"
            rows={openBids}
            columns={[
              { header: 'Auction', cell: (row) => auctionLink(row.auction), total: 'Total' },
              {
                header: 'Could cost',
                unit: '€',
                value: (row) => row.exposure,
                total: formatNumber(exposure, 2),
              },
            ]}
          />
        </Panel>
      )}
      <Panel flush title="Outstanding obligations">
        <Table
          label="Outstanding obligations"
          rows={position.obligations}
          maxHeight={360}
          empty="Nothing is outstanding"
          columns={[
            {
              header: 'For',
              cell: ({ type, reference }) => (
                <span className="change">
                  {type === 'award' ? (
                    <>Award in {auctionLink(reference)}</>
                  ) : (
                    `Invoice ${reference}`
                  )}
                </span>
              ),
            },
            { header: 'Link', wide: true, value: (row) => linkOf(row.interconnector) },
            {
              header: 'Month',
              wide: true,
              value: (row) => row.month,
              cell: (row) => formatMonth(row.month),
            },
            { header: 'Amount', unit: '€', value: (row) => row.amount },
          ]}
        />
      </Panel>
    </>
  );
}

export default function PositionPage() {
  const [{ code }, own] = [useParams(), useMe().participant];
  const participant = code ?? own ?? '';
  const reading = useGet('/v1/capacity/credit/{participant}', { path: { participant } });
  const { holderOf } = useNames();
  return (
    <Page
      title={code ? holderOf(code) : 'Credit'}
      back={code ? { to: '/capacity/credit', label: 'Credit' } : undefined}
      about="What can be spent in capacity auctions, across all links."
    >
      <Loaded query={reading}>
        {(position) => (
          <>
            <Position position={position} />
            <Collateral participant={participant} />
          </>
        )}
      </Loaded>
    </Page>
  );
}
