import { send, useHasRole, useList, useMe } from '../../../api';
import { Action, Filter, formatDate, Panel, Period, Stamped, Status, Table } from '../../../kit';
import { useLinks, useParam } from '../../../kit';
import { lastMonth, useMonth } from '../months';
import { shaped } from '../reads';
import type { Declaration } from '../shapes';
import { DIRECTIONS, nameOfInput } from '../words';
import { Declare } from './declare';

function statedBy({ terms: { sources, days, restriction, direction } }: Declaration): string {
  if (sources) return `Complete: ${sources.map(nameOfInput).join(', ')}`;
  const flow = direction ? ` (${DIRECTIONS[direction]})` : '';
  if (days) return `Method 4b is to use ${days.map(formatDate).join(', ')}${flow}`;
  return `NESO's values with no reason are ${restriction ? 'limits' : 'not limits'}${flow}`;
}

export function Declarations() {
  const [me, links, isAnalyst] = [useMe(), useLinks(), useHasRole('analyst')];
  const [[interconnector], [cited]] = [useParam('link'), useParam('declaration')];
  const month = useMonth() ?? lastMonth();
  const declarations = useList('/v1/settlement/declarations', { query: { interconnector } });
  return (
    <Panel
      flush
      title="Declarations"
      about="What analysts have stated, where the data cannot."
      actions={
        <>
          {!me.interconnector && <Filter name="link" label="Interconnector" of={links.choices} />}
          <Declare link={interconnector} month={month} />
        </>
      }
    >
      <Table
        label="Declarations"
        rows={shaped<Declaration[]>(declarations)}
        rowKey={({ id }) => id}
        isSelected={({ id }) => String(id) === cited}
        empty="Nothing has been declared"
        columns={[
          { header: 'No.', kind: 'number', value: (row) => row.id },
          { header: 'Interconnector', value: (row) => links.nameOf(row.interconnector) },
          {
            header: 'States',
            wrap: true,
            cell: (row) => (
              <>
                {statedBy(row)}
                <div className="about">{row.terms.reason}</div>
                <div className="about">
                  <Period of={row} format="full" />
                </div>
              </>
            ),
          },
          {
            header: 'Made',
            wrap: true,
            cell: ({ made, withdrawn }) => (
              <>
                <Stamped stamp={made} />
                {withdrawn && (
                  <Stamped stamp={withdrawn}>
                    <Status of="withdrawn" />
                  </Stamped>
                )}
              </>
            ),
          },
          isAnalyst && {
            header: 'Actions',
            kind: 'actions',
            cell: (row) =>
              !row.withdrawn && (
                <Action
                  compact
                  danger
                  label="Withdraw"
                  title={`Withdraw declaration ${row.id}`}
                  consequence="The next run will not rest on it, and may be blocked. The owner is told."
                  run={() =>
                    send('delete', '/v1/settlement/declarations/{id}', {
                      path: { id: String(row.id) },
                    })
                  }
                  done="The declaration is withdrawn"
                >
                  {statedBy(row)}
                  <div className="about">
                    {links.nameOf(row.interconnector)}, <Period of={row} format="full" />
                  </div>
                </Action>
              ),
          },
        ]}
      />
    </Panel>
  );
}
