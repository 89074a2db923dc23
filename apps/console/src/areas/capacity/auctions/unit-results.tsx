import type { ReactNode } from 'react';
import { download, useList, type Schema } from '../../../api';
import { Download, Loaded, Panel, Table, useParam } from '../../../kit';
import { COLUMN, hoursInWords, type Auction } from '../words';
import { BidCurve, type Step } from './bid-curve';

type Unit = Schema<'CapacityUnitOutcome'>;

/** The time unit whose bids are shown. */
function useUnit(units: readonly Unit[]) {
  const [place, setPlace] = useParam('unit');
  const choose = (unit: Unit) => setPlace(String(units.indexOf(unit) + 1));
  return [
    units[Number(place) - 1] ?? units.find(({ requestedMw }) => requestedMw > 0) ?? units[0],
    choose,
  ] as const;
}

/** A long-term product is one unit, which the headline already gives. */
export function UnitResults({
  units,
  selectable,
}: {
  units: readonly Unit[];
  selectable?: boolean;
}) {
  const [unit, choose] = useUnit(units);
  if (units.length < 2) return null;
  return (
    <Panel
      flush
      title="Result of each time unit"
      about={selectable && 'Choose one to see its bids.'}
    >
      <Table
        label="Result of each time unit"
        rows={units}
        maxHeight={300}
        {...(selectable && { onSelect: choose, isSelected: (row: Unit) => row === unit })}
        columns={[
          COLUMN.hours,
          { header: 'Offered', unit: 'MW', wide: true, value: (row) => row.offeredMw },
          { header: 'Requested', unit: 'MW', wide: true, value: (row) => row.requestedMw },
          { header: 'Allocated', unit: 'MW', value: (row) => row.allocatedMw },
          COLUMN.price,
        ]}
      />
    </Panel>
  );
}

/** The chosen unit's curve, above a table of its bids. */
export function UnitBids<Bid extends Step>(props: {
  units: readonly Unit[];
  bids: readonly Bid[];
  actions?: ReactNode;
  table: (bids: Bid[]) => ReactNode;
}) {
  const [unit] = useUnit(props.units);
  if (!unit) return null;
  const bids = props.bids
    .filter(({ start }) => start === unit.start)
    .sort((a, b) => Number(b.price) - Number(a.price));
  return (
    <>
      <UnitResults selectable units={props.units} />
      <Panel
        flush
        title={props.units.length > 1 ? `Bid curve for ${hoursInWords(unit)}` : 'Bid curve'}
        actions={props.actions}
      >
        <div className="panel-body">
          <BidCurve unit={unit} steps={bids} />
        </div>
        {bids.length > 0 && props.table(bids)}
      </Panel>
    </>
  );
}

/** What anyone may see once a result is final. */
export function PublishedBids({ auction: { id, results } }: { auction: Auction }) {
  const path = { id };
  const steps = useList('/v1/capacity/public/auctions/{id}/bids', { path }, { fixed: true });
  return (
    <Loaded query={steps}>
      {(all) => (
        <UnitBids
          units={results ?? []}
          bids={all}
          actions={
            <Download
              label="Bids as CSV"
              run={() => download('/v1/capacity/public/auctions/{id}/bids.csv', { path })}
            />
          }
          table={(bids) => (
            <Table
              label="Anonymous bids"
              rows={bids}
              maxHeight={300}
              columns={[
                COLUMN.price,
                COLUMN.volume,
                { header: 'Cumulative', unit: 'MW', wide: true, value: (bid) => bid.cumulativeMw },
                { header: 'Accepted', unit: 'MW', value: (bid) => bid.acceptedMw },
              ]}
            />
          )}
        />
      )}
    </Loaded>
  );
}
