import { send, useHasRole, useList, type Schema } from '../../../api';
import { Action, field, formatMw, Panel, Stamped, Table } from '../../../kit';
import { useCorridorFields } from '../fields';
import { choicesOf, TIMEFRAMES, useNames } from '../words';

type Standing = Schema<'StandingNomination'>;

function Edit({ link, saved }: { link: string; saved?: Standing }) {
  return (
    <Action
      compact={Boolean(saved)}
      label={saved ? 'Change' : 'Add a standing nomination'}
      title="Standing nomination"
      submit="Save"
      consequence="It is used at every gate where you submit nothing, and replaces any that you had for the same corridor and timeframe."
      fields={{
        ...useCorridorFields(saved ?? { interconnector: link }),
        timeframe: field.choice('Timeframe', choicesOf(TIMEFRAMES), {
          initial: saved?.timeframe ?? 'long-term',
        }),
        percent: field.number('Share of your rights', {
          half: true,
          unit: '%',
          initial: saved?.percent ?? 100,
        }),
        maxMw: field.number('Ceiling', {
          half: true,
          optional: true,
          unit: 'MW',
          initial: saved?.maxMw,
        }),
      }}
      run={(body) => send('put', '/v1/capacity/standing-nominations', { body })}
      done="The standing nomination is saved"
    />
  );
}

export function StandingNominations({ link, participant }: { link: string; participant?: string }) {
  const rows = useList('/v1/capacity/standing-nominations', { query: { participant } });
  const isHolder = useHasRole('participant');
  const { corridor, holder } = useNames();
  const actions = (row: Standing) => (
    <>
      <Edit link={link} saved={row} />
      <Action
        compact
        danger
        label="End"
        title="End the standing nomination"
        consequence="From the next gate on, rights that you do not nominate will lapse."
        run={() =>
          send('delete', '/v1/capacity/standing-nominations/{id}', { path: { id: String(row.id) } })
        }
        done="The standing nomination has ended"
      />
    </>
  );
  return (
    <Panel
      flush
      title="Standing nominations"
      about="They are used at each gate where the holder submits nothing."
      actions={isHolder && <Edit link={link} />}
    >
      <Table
        label="Standing nominations"
        rows={rows}
        rowKey={(row) => row.id}
        empty="There is no standing nomination"
        columns={[
          !isHolder && holder,
          corridor,
          { header: 'Timeframe', value: (row) => TIMEFRAMES[row.timeframe] },
          {
            header: 'Nominates',
            cell: ({ percent, maxMw }) =>
              `${percent}% of the rights${maxMw === null ? '' : `, up to ${formatMw(maxMw)}`}`,
          },
          { header: 'Set', wide: true, cell: ({ made }) => <Stamped stamp={made} /> },
          isHolder && { header: 'Actions', kind: 'actions', cell: actions },
        ]}
      />
    </Panel>
  );
}
