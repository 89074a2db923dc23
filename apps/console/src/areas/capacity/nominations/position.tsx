import { useGet, useHasPassed, useHasRole, type Schema } from '../../../api';
import { Loaded, Panel, Table } from '../../../kit';
import { Unsent } from '../../../kit/drafts';
import { COLUMN, gateInWords, useNames } from '../words';
import { draftName, NominationEditor, useSheet, type GatePosition } from './nomination-editor';
import { byUnit } from './nomination-sheet';

function Settled({ position }: { position: GatePosition }) {
  const { gate, status, source, version, participant } = position;
  const { units, sheet } = useSheet(position);
  const { holderOf } = useNames();
  const isHolder = useHasRole('participant');
  const about = {
    own: `Version ${version}`,
    standing: 'By the standing nomination',
    none: 'Nothing was nominated',
  }[source];
  return (
    <>
      <Unsent
        name={draftName(position)}
        sheet={sheet}
        standing={byUnit(position.nominations, units)}
      >
        Only the nominations below count.
      </Unsent>
      <Panel
        flush
        title={`${isHolder ? 'Your nominations' : holderOf(participant)}: ${gateInWords(gate)}`}
        about={about}
      >
        <Table
          label="Nominations"
          rows={position.units.filter(({ rightsMw }) => rightsMw > 0)}
          maxHeight={360}
          empty="No rights are left at this gate"
          columns={[
            COLUMN.hours,
            COLUMN.direction,
            { header: 'Rights', unit: 'MW', value: (row) => row.rightsMw },
            {
              header: status === 'open' ? 'Would flow' : 'Flows',
              unit: 'MW',
              value: (row) => row.nominatedMw,
            },
          ]}
        />
      </Panel>
    </>
  );
}

/** One holder's rights and nominations at a gate, which it can edit until the gate closes. */
export function Position({
  link,
  gate: { day, gate, closesAt },
  participant,
}: {
  link: string;
  gate: Schema<'NominationGate'>;
  participant: string;
}) {
  const reading = useGet('/v1/capacity/links/{link}/days/{day}/gates/{gate}/nominations', {
    path: { link, day, gate },
    query: { participant },
  });
  const [isHolder, hasClosed] = [useHasRole('participant'), useHasPassed(closesAt)];
  return (
    <Loaded query={reading}>
      {(position) =>
        isHolder && !hasClosed && position.status === 'open' ? (
          <NominationEditor position={position} />
        ) : (
          <Settled position={position} />
        )
      }
    </Loaded>
  );
}
