import { Group } from '@mantine/core';
import { useNavigate } from 'react-router';
import { send, useHasRole, useList, type Schema } from '../../../api';
import {
  Action,
  COLOURS,
  field,
  formatDate,
  formatNumber,
  Loaded,
  Panel,
  Stamped,
  Table,
} from '../../../kit';
import { dayOf, intervalOf } from '../days';
import { useLatest } from '../latest';
import { OverTime, type Series } from '../over-time';
import { DayChoice, LinkChoice, useDay } from '../scope';
import { BOTH_WAYS, choicesOf, COLUMN, DIRECTIONS, useNames } from '../words';
import { previewOf } from './preview-address';

const CAUSES = { outage: 'Outage', 'ntc-limit': 'A system operator’s limit' } as const;
const SERIES: Series<Schema<'LinkCapability'>>[] = [
  { label: 'Capability', colour: COLOURS.blue, mwOf: (row) => row.capabilityMw },
  { label: 'The link’s own', colour: COLOURS.ink, line: 'solid', mwOf: (row) => row.ownMw },
  { label: 'Limit', colour: COLOURS.orange, line: 'dashed', mwOf: (row) => row.limitMw },
];
const half = true;

function Change({ link, day }: { link: string; day: string }) {
  const navigate = useNavigate();
  const [, setDay] = useDay();
  const whole = intervalOf(day, { days: 1 });
  const run = async (
    values: Omit<Schema<'NewCapabilityChange'>, 'capabilityMw'> & { capabilityMw?: number },
  ) => {
    const body = { ...values, capabilityMw: values.capabilityMw ?? null };
    const { shortages } = await send('post', '/v1/capacity/links/{link}/capability-changes', {
      path: { link },
      body,
    });
    return { ...values, isShort: shortages.length > 0 };
  };
  return (
    <Action
      primary
      label="Change the capability"
      title={`Change the capability of ${useNames().linkOf(link)}`}
      submit="Record it"
      consequence="Every participant is told. No rights are cut until a trader confirms a curtailment, and capability that comes back restores none."
      fields={{
        start: field.instant('Start', { half, initial: whole.start }),
        end: field.instant('End', { half, initial: whole.end }),
        direction: field.choice('Direction', choicesOf(DIRECTIONS), {
          half,
          optional: true,
          placeholder: 'Both',
        }),
        cause: field.choice('Cause', choicesOf(CAUSES), { half, initial: 'outage' }),
        capabilityMw: field.number('Capability', {
          optional: true,
          unit: 'MW',
          hint: 'Leave it blank to end earlier changes of this cause.',
        }),
        note: field.paragraph('Note', { optional: true }),
      }}
      run={run}
      done={({ isShort }) =>
        isShort ? 'Recorded. The link is now short' : 'Recorded. The link is not short'
      }
      onDone={({ isShort, ...change }) =>
        isShort
          ? navigate(previewOf({ ...change, interconnector: link }))
          : setDay(dayOf(change.start))
      }
    />
  );
}

export function Capability({ link }: { link: string }) {
  const [day, setDay] = useDay();
  const capability = useList('/v1/capacity/links/{link}/capability', {
    path: { link },
    query: { day },
  });
  const { rows, more } = useLatest('/v1/capacity/links/{link}/capability-changes', {}, { link });
  return (
    <>
      <Group gap="xs" justify="space-between">
        <Group gap="xs">
          <LinkChoice />
          <DayChoice />
        </Group>
        {useHasRole('trader', 'owner') && <Change link={link} day={day} />}
      </Group>
      <Loaded query={capability}>
        {(all) => (
          <div className="columns">
            {BOTH_WAYS.map((way) => (
              <Panel key={way} title={`${DIRECTIONS[way]} on ${formatDate(day)}`}>
                <OverTime
                  label={`Capability: ${DIRECTIONS[way]}`}
                  day={intervalOf(day, { days: 1 })}
                  rows={all.filter(({ direction }) => direction === way)}
                  series={SERIES}
                />
              </Panel>
            ))}
          </div>
        )}
      </Loaded>
      <Panel
        flush
        title="Changes"
        about="The latest of each cause stands, and the lower of the two causes holds."
      >
        <Table
          label="Changes of capability"
          rows={rows}
          empty="The link has always had its full rating"
          onSelect={({ start }) => setDay(dayOf(start))}
          columns={[
            {
              ...COLUMN.delivery,
              header: 'Period',
              cell: (row) => <span className="change">{COLUMN.delivery.cell(row)}</span>,
            },
            COLUMN.direction,
            {
              header: 'Capability',
              unit: 'MW',
              cell: ({ capabilityMw }) =>
                capabilityMw === null ? 'Lifted' : formatNumber(capabilityMw),
            },
            { header: 'Cause', wide: true, value: (row) => CAUSES[row.cause] },
            {
              header: 'Recorded',
              wide: true,
              wrap: true,
              cell: (row) => <Stamped stamp={row.recorded}>{row.note}</Stamped>,
            },
          ]}
        />
        {more}
      </Panel>
    </>
  );
}
