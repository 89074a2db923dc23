import { send, useHasRole, useList, type Schema } from '../../../api';
import { Action, field, formatMw, Panel, Stamped, Table } from '../../../kit';
import { useCorridorFields, when } from '../fields';
import { choicesOf, TIMEFRAMES, useNames } from '../words';

type Standing = Schema<'StandingNomination'>;

const shareOf = ({ percent, maxMw }: Standing) =>
  `${percent}% of the rights${maxMw === null ? '' : `, up to ${formatMw(maxMw)}`}`;

function Edit({ link, saved }: { link: string; saved?: Standing }) {
  const corridor = useCorridorFields({ interconnector: link });
  const { corridorOf } = useNames();
  return (
    <Action
      compact={Boolean(saved)}
      label={saved ? 'Change' : 'Add a standing nomination'}
      title={
        saved ? `${corridorOf(saved)}, ${TIMEFRAMES[saved.timeframe].toLowerCase()}` : undefined
      }
      submit="Save"
      consequence="It is used at every gate where you submit nothing, and replaces any that you had for the same corridor and timeframe."
      fields={{
        // These identify it: with others, a change would add a second one.
        interconnector: when(!saved, corridor.interconnector),
        direction: when(!saved, corridor.direction),
        timeframe: when(
          !saved,
          field.choice('Timeframe', choicesOf(TIMEFRAMES), { initial: 'long-term' }),
        ),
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
      run={({
        interconnector = saved?.interconnector ?? link,
        direction = saved?.direction ?? 'to-gb',
        timeframe = saved?.timeframe ?? 'long-term',
        ...share
      }) =>
        send('put', '/v1/capacity/standing-nominations', {
          body: { interconnector, direction, timeframe, ...share },
        })
      }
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
        consequence={`From the next gate on, ${TIMEFRAMES[row.timeframe].toLowerCase()} rights on ${corridor.value(row)} lapse unless you nominate them.`}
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
          {
            ...corridor,
            cell: (row) => (
              <div className="change">
                {corridor.value(row)}
                <div className="about phone-only">
                  {TIMEFRAMES[row.timeframe]}: {shareOf(row)}
                </div>
              </div>
            ),
          },
          { header: 'Timeframe', wide: true, value: (row) => TIMEFRAMES[row.timeframe] },
          { header: 'Nominates', wide: true, cell: shareOf },
          { header: 'Set', wide: true, cell: ({ made }) => <Stamped stamp={made} /> },
          isHolder && { header: 'Actions', kind: 'actions', cell: actions },
        ]}
      />
    </Panel>
  );
}
