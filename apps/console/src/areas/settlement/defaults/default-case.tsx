import { send, useHasRole } from '../../../api';
import { Action, Callout, Facts, field, formatMoney, Money, Num, Panel } from '../../../kit';
import { Stamped, Status, sumOf, Time, type Tone } from '../../../kit';
import type { DefaultCase } from '../shapes';

type Props = { of: DefaultCase };

const TONES: Record<DefaultCase['status'], Tone> = {
  open: 'warn',
  'relief-proposed': 'info',
  charged: 'neutral',
  relieved: 'good',
};

export const CaseStatus = ({ of: { status } }: Props) => (
  <Status of={status} tone={TONES[status]} />
);

/** Of a value for each half hour. Null while any is unknown. */
export function energyOf(halfHoursMw: readonly (number | null)[]): string | null {
  const known = halfHoursMw.filter((mw) => mw !== null);
  return known.length === halfHoursMw.length ? sumOf(known).div(2).toFixed() : null;
}

function Charge({ of: { trade, charge, cause } }: Props) {
  const path = { trade };
  const amount = charge === null ? '' : ` of ${formatMoney(charge)}`;
  const shared = {
    primary: true,
    label: 'Charge',
    title: 'Charge the default',
    consequence: `The case closes, and the charge${amount} stands. The counterparty is told.`,
    done: 'The default is charged',
  };
  const close = () => send('post', '/v1/settlement/defaults/{trade}/charge', { path });
  if (cause !== null) return <Action {...shared} run={close} />;
  // A case cannot close until a note has given its cause.
  return (
    <Action
      {...shared}
      fields={{ cause: field.text('Cause', { hint: 'The counterparty sees this.' }) }}
      run={async (given) => {
        const body = { ...given, note: `Cause: ${given.cause}` };
        await send('post', '/v1/settlement/defaults/{trade}/notes', { path, body });
        return close();
      }}
    />
  );
}

function AnalystSteps({ of }: Props) {
  const { trade, status, start, end } = of;
  const path = { trade };
  if (status === 'relief-proposed') return null;
  return (
    <>
      <Action
        label="Propose relief"
        consequence="If an approver agrees, the charge on this much is lifted. The trade is still paid."
        fields={{
          reason: field.paragraph('Why relief applies under the GTMA'),
          start: field.instant('From', { initial: start }),
          end: field.instant('Until', { initial: end }),
          volumeMw: field.number('Volume', {
            optional: true,
            unit: 'MW',
            placeholder: 'The whole shortfall',
          }),
        }}
        run={(body) => send('post', '/v1/settlement/defaults/{trade}/relief', { path, body })}
        done="The relief waits for an approver"
      />
      {status === 'open' && <Charge of={of} />}
    </>
  );
}

function ApproverSteps({ of: { trade } }: Props) {
  const path = { trade };
  return (
    <>
      <Action
        label="Refuse relief"
        consequence="The case is open again, and its charge stands. Your reason becomes a note that only staff see."
        fields={{ reason: field.paragraph('Reason') }}
        run={(body) =>
          send('post', '/v1/settlement/defaults/{trade}/relief/refuse', { path, body })
        }
        done="The relief is refused"
      />
      <Action
        primary
        label="Approve relief"
        consequence="The charge is lifted as proposed. If the month has a statement, it is run again."
        run={() => send('post', '/v1/settlement/defaults/{trade}/relief/approve', { path })}
        done="The relief is approved"
      />
    </>
  );
}

function AddNote({ of: { trade } }: Props) {
  return (
    <Action
      label="Add a note"
      fields={{
        note: field.paragraph('Note', { hint: 'Only staff see it.' }),
        cause: field.text('Cause', { optional: true, hint: 'The counterparty sees this.' }),
      }}
      run={(body) =>
        send('post', '/v1/settlement/defaults/{trade}/notes', { path: { trade }, body })
      }
      done="The note is added"
    />
  );
}

const reliefOf = (relief: DefaultCase['proposal']) =>
  relief ? (
    <Stamped stamp={relief.proposed}>
      <Num value={energyOf(relief.relievedMw)} unit="MWh" />:{' '}
      <span className="as-written">{relief.reason}</span>
    </Stamped>
  ) : undefined;

export function DefaultPanel({ of }: Props) {
  const [isAnalyst, isApprover] = [useHasRole('analyst'), useHasRole('approver')];
  const mayNote = useHasRole('analyst', 'trader');
  const { status, notes = [], decided } = of;
  return (
    <Panel
      title={
        <>
          Default <CaseStatus of={of} />
        </>
      }
      actions={
        <>
          {mayNote && <AddNote of={of} />}
          {isAnalyst && <AnalystSteps of={of} />}
          {isApprover && status === 'relief-proposed' && <ApproverSteps of={of} />}
        </>
      }
    >
      {!of.hasShortfall && (
        <Callout tone="good">Later nominations or a cancellation have left no shortfall.</Callout>
      )}
      {of.breach && <Callout tone="warn">Flow was nominated against this trade.</Callout>}
      <Facts
        of={{
          Shortfall: <Num value={energyOf(of.shortfallMw)} unit="MWh" />,
          Charge:
            of.charge === null ? (
              'Not known until all the delivery is'
            ) : (
              <Money value={of.charge} />
            ),
          Cause: of.cause ?? 'Not yet given',
          Opened: <Time at={of.openedAt} />,
          'Relief proposed': reliefOf(of.proposal),
          'Relief in force': reliefOf(of.relief),
          Decided: decided ? <Stamped stamp={decided} /> : undefined,
          Notes:
            notes.length > 0 &&
            notes.map(({ note, written }, index) => (
              <Stamped key={index} stamp={written}>
                <span className="as-written">{note}</span>
              </Stamped>
            )),
        }}
      />
    </Panel>
  );
}
