import { useState } from 'react';
import { useHasRole, useList, type Schema } from '../../../api';
import { Exact, Panel, Stamped, sumOf, Table } from '../../../kit';
import { minutesOf } from '../days';
import type { DayScope } from '../scope';
import { COLUMN, useNames } from '../words';

type Version = Schema<'NominationVersion'>;

const keyOf = ({ participant, day, gate, version }: Version) =>
  [participant, day, gate, version].join();
const energyOf = ({ nominations }: Version) =>
  new Exact(sumOf(nominations.map((block) => block.volumeMw * minutesOf(block)))).div(60).toFixed();

export function Versions({ query }: { query: DayScope & { gate: string } }) {
  const versions = useList('/v1/capacity/nominations', { query });
  const [chosen, choose] = useState<string>();
  const isHolder = useHasRole('participant');
  const { holder } = useNames();
  const shown = versions.data?.find((row) => keyOf(row) === chosen);
  return (
    <Panel flush title="Submissions to this gate" about="Choose one to see it as it was sent.">
      <Table
        label="Submissions to this gate"
        rows={versions}
        maxHeight={260}
        empty="None has been made"
        onSelect={(row) => choose(row === shown ? undefined : keyOf(row))}
        isSelected={(row) => row === shown}
        columns={[
          { header: 'Version', value: (row) => row.version },
          !isHolder && {
            ...holder,
            cell: (row) => <span className="change">{holder.value(row)}</span>,
          },
          {
            header: 'Sent',
            cell: ({ made }) => (
              <span className="change">
                <Stamped stamp={made} />
              </span>
            ),
          },
          { header: 'Energy', unit: 'MWh', value: energyOf },
        ]}
      />
      {shown && (
        <Table
          label="The submission"
          rows={shown.nominations}
          maxHeight={260}
          empty="It nominated nothing"
          columns={[COLUMN.delivery, COLUMN.direction, COLUMN.volume]}
        />
      )}
    </Panel>
  );
}
