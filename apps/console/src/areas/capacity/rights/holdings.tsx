import { Button } from '@mantine/core';
import { useHasRole, useList, type Schema } from '../../../api';
import {
  COLOURS,
  Empty,
  Filter,
  formatDate,
  Loaded,
  Panel,
  Table,
  To,
  useParam,
} from '../../../kit';
import { dayOf, intervalOf } from '../days';
import { OverTime, type Series } from '../over-time';
import { useDay, type DayScope } from '../scope';
import { BOTH_WAYS, choicesOf, COLUMN, DIRECTIONS, keysOf, TIMEFRAMES, useNames } from '../words';

type Holding = Schema<'RightsHolding'>;

const DAYS_AHEAD = 731;
const SERIES: Series<Holding>[] = [
  { label: 'Nominated', colour: COLOURS.teal, mwOf: (row) => row.nominatedMw },
  { label: 'Open', colour: COLOURS.blue, mwOf: (row) => row.openMw },
  { label: 'Lapsed', colour: COLOURS.muted, mwOf: (row) => row.lapsedMw },
  { label: 'Returned', colour: COLOURS.violet, mwOf: (row) => row.returnedMw },
  { label: 'Curtailed', colour: COLOURS.orange, mwOf: (row) => row.curtailedMw },
];

function useAhead({ day, ...scope }: DayScope) {
  const query = { ...scope, ...intervalOf(day, { days: DAYS_AHEAD }), by: 'interval' } as const;
  return useList('/v1/capacity/rights', { query }, { refreshOn: ['rights.', 'capacity.'] });
}

/** Leads from an empty day to the next that has rights. */
export function NoRights({ scope, title }: { scope: DayScope; title: string }) {
  const [, setDay] = useDay();
  const days = useAhead(scope).data?.map(({ start }) => dayOf(start));
  const next = days?.filter((day) => day > scope.day).sort()[0];
  const action = next && (
    <Button variant="default" onClick={() => setDay(next)}>
      Go to {formatDate(next)}
    </Button>
  );
  return (
    <Empty title={title} action={action}>
      {next && 'There are rights on a later day.'}
    </Empty>
  );
}

function Ahead(scope: DayScope) {
  const isHolder = useHasRole('participant');
  const [, setDay] = useDay();
  const rows = useAhead(scope).data?.filter(({ openMw }) => openMw > 0);
  const { holder } = useNames();
  if (!rows?.length) return null;
  return (
    <Panel flush title="Open rights from this day on">
      <Table
        label="Open rights from this day on"
        rows={rows}
        maxHeight={260}
        onSelect={({ start }) => setDay(dayOf(start))}
        columns={[
          COLUMN.delivery,
          COLUMN.direction,
          !isHolder && holder,
          { header: 'Open', unit: 'MW', value: (row) => row.openMw },
        ]}
      />
    </Panel>
  );
}

export function Holdings(scope: DayScope) {
  const { interconnector, day } = scope;
  const [timeframe] = useParam('timeframe', keysOf(TIMEFRAMES));
  const holdings = useList('/v1/capacity/rights', { query: { ...scope, timeframe } });
  const isHolder = useHasRole('participant');
  const { holder } = useNames();
  const mw = (header: string, value: (row: Holding) => number, wide = true) => ({
    header,
    unit: 'MW',
    wide,
    value,
  });
  const show = (rows: Holding[]) => {
    if (rows.length === 0) return <NoRights scope={scope} title="No rights are held on this day" />;
    const ways = BOTH_WAYS.filter((way) => rows.some(({ direction }) => direction === way));
    return (
      <>
        <div className="panel-body">
          <div className={ways.length > 1 ? 'columns' : undefined}>
            {ways.map((way) => (
              <div key={way}>
                <h3>{DIRECTIONS[way]}</h3>
                <OverTime
                  label={`Rights by hour: ${DIRECTIONS[way]}`}
                  day={intervalOf(day, { days: 1 })}
                  rows={rows.filter(({ direction }) => direction === way)}
                  series={SERIES}
                />
              </div>
            ))}
          </div>
        </div>
        <div className="capacity-grid">
          <Table
            label="Rights by hour"
            rows={rows}
            maxHeight={360}
            columns={[
              COLUMN.hours,
              ways.length > 1 && COLUMN.direction,
              !isHolder && holder,
              mw('Bought', (row) => row.boughtMw),
              mw('Net transfers', (row) => row.transferredInMw - row.transferredOutMw),
              mw('Returned', (row) => row.returnedMw),
              mw('Curtailed', (row) => row.curtailedMw),
              mw('Lapsed', (row) => row.lapsedMw),
              mw('Nominated', (row) => row.nominatedMw, false),
              mw('Open', (row) => row.openMw, false),
            ]}
          />
        </div>
      </>
    );
  };
  return (
    <>
      <Panel
        flush
        title={`Rights on ${formatDate(day)}`}
        about={
          <>
            Open rights are nominated, or lapse, at{' '}
            <To to={`/capacity/gates?link=${interconnector}&day=${day}`}>their gate</To>.
          </>
        }
        actions={<Filter name="timeframe" label="Timeframe" of={choicesOf(TIMEFRAMES)} />}
      >
        <Loaded query={holdings}>{show}</Loaded>
      </Panel>
      <Ahead {...scope} />
    </>
  );
}
