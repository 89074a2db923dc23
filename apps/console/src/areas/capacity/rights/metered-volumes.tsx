import { download, useHasRole, useList, type Schema } from '../../../api';
import {
  Callout,
  Download,
  Filter,
  formatNumber,
  Panel,
  sumOf,
  Table,
  useParam,
} from '../../../kit';
import { intervalOf } from '../days';
import { Choice, type DayScope } from '../scope';
import { BOTH_WAYS, choicesOf, COLUMN, DIRECTIONS, useNames } from '../words';

type Volume = Schema<'DeemedMeteredVolume'>;

const PERIODS = { 'time-unit': 'By time unit', 'half-hour': 'By half hour' } as const;

export function MeteredVolumes({ day, ...scope }: DayScope) {
  const [by = 'time-unit', setBy] = useParam('by', ['time-unit', 'half-hour']);
  const [direction] = useParam('direction', BOTH_WAYS);
  const query = { ...scope, by, direction };
  const volumes = useList('/v1/capacity/metered-volumes', { query: { ...query, day } });
  const isHolder = useHasRole('participant');
  const { holder } = useNames();
  const rows = volumes.data ?? [];
  const isOneWay = new Set(rows.map((row) => row.direction)).size === 1;
  const mwh = (header: string, value: (row: Volume) => string | null, wide = false) => {
    const known = rows.flatMap((row) => value(row) ?? []);
    const total =
      isOneWay && known.length === rows.length ? formatNumber(sumOf(known), 3) : undefined;
    return { header, unit: 'MWh', wide, value, total };
  };
  const save = (span: object) =>
    download('/v1/capacity/metered-volumes.csv', { query: { ...query, ...span } });
  return (
    <Panel
      flush
      title="Deemed Metered Volumes"
      about="What was nominated and not cut, with the losses to each end."
      actions={
        <>
          <Filter name="direction" label="Direction" of={choicesOf(DIRECTIONS)} />
          <Choice label="Length of a row" of={choicesOf(PERIODS)} value={by} onChange={setBy} />
          <Download label="Day as CSV" run={() => save({ day })} />
          <Download
            label="Month as CSV"
            run={() => save(intervalOf(day.slice(0, 7), { months: 1 }))}
          />
        </>
      }
    >
      {rows.some(({ lossConfirmed }) => !lossConfirmed) && (
        <Callout tone="warn">This link’s loss factor is not confirmed for this day.</Callout>
      )}
      <Table
        label="Deemed Metered Volumes"
        rows={volumes}
        maxHeight="70vh"
        empty="Nothing flows on this day, at the gates that have closed"
        columns={[
          { ...COLUMN.hours, total: isOneWay ? 'Total' : undefined },
          COLUMN.direction,
          !isHolder && holder,
          mwh('Reference point', (row) => row.referenceMwh, true),
          mwh('GB', (row) => row.gbMwh),
          mwh('Far end', (row) => row.remoteMwh),
        ]}
      />
    </Panel>
  );
}
