import { useHasRole, useList } from '../../../api';
import { Panel, Table, wordsOf } from '../../../kit';
import type { DayScope } from '../scope';
import { BASES, COLUMN, PRICE, useNames } from '../words';

export function Claims({ interconnector: link, day, participant }: DayScope) {
  const claims = useList('/v1/capacity/links/{link}/days/{day}/claims', {
    path: { link, day },
    query: { participant },
  });
  const isHolder = useHasRole('participant');
  const { holder } = useNames();
  return (
    <Panel
      flush
      title="Claims"
      about="Unnominated and curtailed rights. They are valued in the month’s capacity statement."
    >
      <div className="capacity-grid">
        <Table
          label="Claims"
          rows={claims}
          maxHeight="70vh"
          empty="Nothing is claimed for this day"
          columns={[
            COLUMN.hours,
            COLUMN.direction,
            !isHolder && holder,
            { header: 'Reason', value: (row) => wordsOf(row.reason) },
            { header: 'The day’s price basis', wide: true, value: (row) => BASES[row.basis] },
            COLUMN.volume,
            { header: 'For', unit: 'min', wide: true, value: (row) => row.minutes },
            {
              header: 'Bought at',
              unit: PRICE,
              wide: true,
              decimals: 2,
              value: (row) => row.originalPrice,
            },
          ]}
        />
      </div>
    </Panel>
  );
}
