import type { Schema } from '../../../api';
import { countOf, Panel, Period, Table } from '../../../kit';
import { DIRECTIONS, nameOfInput } from '../words';

const STRETCHES_SHOWN = 3;

function When({ periods }: Schema<'MissingInput'>) {
  const lines = periods.map((period) => (
    <div key={period.start}>
      <Period of={period} />
    </div>
  ));
  return (
    <>
      {lines.slice(0, STRETCHES_SHOWN)}
      {lines.length > STRETCHES_SHOWN && (
        <details>
          <summary>And {countOf(lines.length - STRETCHES_SHOWN, 'more', 'more')}</summary>
          {lines.slice(STRETCHES_SHOWN)}
        </details>
      )}
    </>
  );
}

export function MissingInputs({ missing }: { missing: readonly Schema<'MissingInput'>[] }) {
  return (
    <Panel flush title="What is missing">
      <Table
        label="What is missing"
        rows={missing}
        columns={[
          { header: 'Input', value: (row) => nameOfInput(row.input) },
          {
            header: 'Needed',
            wrap: true,
            value: ({ detail }) => detail.charAt(0).toUpperCase() + detail.slice(1),
          },
          { header: 'Direction', value: (row) => DIRECTIONS[row.direction] },
          { header: 'When', cell: (row) => <When {...row} /> },
        ]}
      />
    </Panel>
  );
}
