import { download, useGet, useHasRole, type Schema } from '../../../api';
import {
  Callout,
  countOf,
  Download,
  formatNumber,
  Loaded,
  Panel,
  Status,
  sumOf,
  Table,
  Time,
  useParam,
} from '../../../kit';
import { Choice } from '../scope';
import { COLUMN, useNames, type Auction } from '../words';
import { rangeOf } from './figures';
import { Correction, isInClearing, OutcomeStatus, ResultDocument, WON } from './outcomes';
import { UnitBids } from './unit-results';

function Result({ result, latest }: { result: Schema<'CapacityResult'>; latest: number }) {
  const { auction: id, clearing, bidders, standing } = result;
  const { holder } = useNames();
  const [, setClearing] = useParam('clearing');
  const mayAudit = useHasRole('trader', 'auditor');
  const bids = bidders.flatMap(({ participant, bids: own }) =>
    own.map((bid) => ({ ...bid, participant })),
  );
  const leftOut = bids.filter((bid) => !isInClearing(bid));
  const clearings = Array.from({ length: latest }, (_, index) => ({
    value: String(index + 1),
    label: `Clearing ${index + 1}`,
  }));
  const table = (label: string, rows: typeof bids, isTimed = false) => (
    <Table
      label={label}
      rows={rows}
      maxHeight={300}
      columns={[
        holder,
        isTimed && COLUMN.hours,
        COLUMN.price,
        COLUMN.volume,
        WON,
        {
          header: 'Outcome',
          value: (bid) => bid.outcome,
          cell: (bid) => <OutcomeStatus of={bid} />,
        },
      ]}
    />
  );
  return (
    <>
      {standing === 'void' && (
        <Callout tone="warn" title={`Clearing ${clearing} is void`}>
          It is kept for the record, and grants no rights.
        </Callout>
      )}
      <Correction result={result} />
      <Panel
        flush
        title="Bidders"
        about={
          <>
            Cleared <Time at={result.clearedAt} />
          </>
        }
        actions={
          <>
            {latest > 1 && (
              <Choice
                label="Clearing"
                of={clearings}
                value={String(clearing)}
                onChange={(chosen) => setClearing(chosen === String(latest) ? null : chosen)}
              />
            )}
            {mayAudit && (
              <Download
                label="Evidence"
                run={() =>
                  download(
                    '/v1/capacity/auctions/{id}/evidence',
                    { path: { id }, query: { clearing } },
                    `${id}-clearing-${clearing}.json`,
                  )
                }
              />
            )}
          </>
        }
      >
        <Table
          label="Bidders"
          rows={bidders}
          empty="Nobody bid"
          columns={[
            {
              ...holder,
              total: 'Total',
              cell: (row) => (
                <span className="change">
                  {holder.value(row)} {row.byDefault && <Status>Default bids</Status>}
                </span>
              ),
            },
            { header: 'Credit limit', unit: '€', value: (row) => row.creditLimit },
            { header: 'Exposure', unit: '€', value: (row) => row.exposure },
            {
              header: 'Won',
              unit: 'MW',
              cell: ({ blocks }) =>
                blocks.length > 0 ? rangeOf(blocks.map((block) => block.volumeMw)) : 0,
            },
            {
              header: 'Owes',
              unit: '€',
              value: (row) => row.amount,
              total: formatNumber(sumOf(bidders.map((row) => row.amount)), 2),
            },
            standing === 'final' && {
              header: 'Allocation result',
              kind: 'actions',
              cell: (row) => <ResultDocument id={id} participant={row.participant} />,
            },
          ]}
        />
      </Panel>
      <UnitBids
        units={result.units}
        bids={bids.filter(isInClearing)}
        table={(rows) => table('Bids', rows)}
      />
      {leftOut.length > 0 && (
        <Panel flush title={`${countOf(leftOut.length, 'bid')} left out`}>
          {table('Bids left out', leftOut, result.units.length > 1)}
        </Panel>
      )}
    </>
  );
}

export function StaffResult({ auction: { id } }: { auction: Auction }) {
  const [asked] = useParam('clearing');
  const standing = useGet('/v1/capacity/auctions/{id}/result', { path: { id } });
  const earlier = useGet(
    '/v1/capacity/auctions/{id}/result',
    { path: { id }, query: { clearing: Number(asked) } },
    { enabled: Boolean(asked) },
  );
  return (
    <Loaded query={asked ? earlier : standing}>
      {(result) => <Result result={result} latest={standing.data?.clearing ?? result.clearing} />}
    </Loaded>
  );
}
