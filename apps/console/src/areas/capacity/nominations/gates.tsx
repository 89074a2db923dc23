import {
  list,
  send,
  useGet,
  useHasPassed,
  useHasRole,
  useMe,
  useRead,
  type Schema,
} from '../../../api';
import {
  Action,
  Callout,
  Countdown,
  field,
  formatDate,
  Loaded,
  Panel,
  Stamped,
  Status,
  Table,
  Time,
  useParam,
} from '../../../kit';
import { SkipTo } from '../../sandbox/clock';
import { NoRights } from '../rights/holdings';
import type { DayScope } from '../scope';
import { gateInWords, hoursInWords, useNames } from '../words';
import { Position } from './position';
import { Pricing } from './pricing';
import { Versions } from './versions';

type Gate = Schema<'NominationGate'>;
type Day = Schema<'LinkDay'>;

function GateStatus({ gate: { status, closesAt } }: { gate: Gate }) {
  const isOpen = !useHasPassed(closesAt) && status === 'open';
  if (status === 'cancelled') return <Status of={status} tone="bad" />;
  return isOpen ? <Status of="open" /> : <Status of="closed" />;
}

function CancelGate({ link, gate: { day, gate, start, status } }: { link: string; gate: Gate }) {
  if (useHasPassed(start) || status === 'cancelled') return null;
  return (
    <Action
      compact
      danger
      label="Cancel"
      title={`Cancel the gate: ${gateInWords(gate)}, ${formatDate(day)}`}
      submit="Cancel the gate"
      consequence="Every nomination at this gate is void, and all its rights count as unnominated. Every participant is told. This cannot be undone."
      fields={{ reason: field.paragraph('Reason') }}
      run={(body) =>
        send('post', '/v1/capacity/links/{link}/days/{day}/gates/{gate}/cancel', {
          path: { link, day, gate },
          body,
        })
      }
      done="The gate is cancelled"
    />
  );
}

function DayGates({ scope, linkDay, holdings }: { scope: DayScope; linkDay: Day; holdings: Held }) {
  const { interconnector: link, gates } = linkDay;
  const [named, choose] = useParam('gate');
  const [, setHolder] = useParam('holder');
  const isTrader = useHasRole('trader');
  const participant = useMe().participant ?? scope.participant;
  const { holderOf } = useNames();
  const heldAt = ({ timeframe, start, end }: Gate) =>
    holdings[timeframe].filter((row) => row.start < end && start < row.end);
  const held = gates.filter((each) => heldAt(each).length > 0);
  const gate =
    gates.find((each) => each.gate === named) ??
    held.find(({ status }) => status === 'open') ??
    held[0] ??
    gates[0];
  const hasClosed = useHasPassed(gate?.closesAt);
  if (!gate) return null;
  const holders = [...new Set(heldAt(gate).map((row) => row.participant))];
  const mostAt = (each: Gate, holder = participant) =>
    Math.max(
      0,
      ...heldAt(each)
        .filter((row) => row.participant === holder)
        .map(
          (row) =>
            row.boughtMw +
            row.transferredInMw -
            row.transferredOutMw -
            row.returnedMw -
            row.curtailedMw,
        ),
    );
  return (
    <>
      <Panel
        flush
        title={`Gates for ${formatDate(linkDay.day)}`}
        actions={
          !hasClosed &&
          gate.status === 'open' && <SkipTo to={gate.closesAt} label="Skip to its closing" />
        }
      >
        <Table
          label="Gates"
          rows={gates}
          rowKey={(row) => row.gate}
          onSelect={(row) => choose(row.gate)}
          isSelected={(row) => row === gate}
          columns={[
            { header: 'Gate', cell: (row) => gateInWords(row.gate) },
            {
              header: 'Delivery',
              wide: true,
              cell: (row) => (row.timeframe === 'intraday' ? hoursInWords(row) : 'All day'),
            },
            {
              header: 'Transfers until',
              wide: true,
              cell: (row) => <Time at={row.transferDeadline} format="day" />,
            },
            {
              header: 'Closes',
              wide: true,
              cell: (row) => <Time at={row.closesAt} format="day" />,
            },
            { header: 'Status', cell: (row) => <GateStatus gate={row} /> },
            {
              header: 'Time left',
              kind: 'number',
              cell: (row) => row.status === 'open' && <Countdown to={row.closesAt} passed="" />,
            },
            participant
              ? { header: 'Most held', unit: 'MW', value: (row) => mostAt(row) }
              : {
                  header: 'Holders',
                  kind: 'number',
                  value: (row) => new Set(heldAt(row).map((each) => each.participant)).size,
                },
            isTrader && {
              header: 'Actions',
              kind: 'actions',
              cell: (row) => <CancelGate link={link} gate={row} />,
            },
          ]}
        />
      </Panel>
      {gate.cancelled && (
        <Callout
          tone="warn"
          title="This gate is cancelled, and all its rights count as unnominated"
        >
          <Stamped stamp={gate.cancelled}>{gate.cancelled.reason}</Stamped>
        </Callout>
      )}
      {holders.length === 0 && (
        <Panel>
          <NoRights scope={scope} title="No rights are held at this gate" />
        </Panel>
      )}
      {holders.length > 0 && participant && (
        <Position key={gate.gate} link={link} gate={gate} participant={participant} />
      )}
      {holders.length > 0 && !participant && (
        <Panel
          flush
          title={`Holders at the gate: ${gateInWords(gate.gate)}`}
          about="Choose one to see its nominations."
        >
          <Table
            label="Holders"
            rows={holders}
            onSelect={setHolder}
            columns={[
              { header: 'Participant', value: holderOf },
              { header: 'Most held', unit: 'MW', value: (code) => mostAt(gate, code) },
            ]}
          />
        </Panel>
      )}
      <div className="columns">
        <Versions query={{ ...scope, gate: gate.gate }} />
        <Pricing linkDay={linkDay} />
      </div>
    </>
  );
}

type Held = Record<Gate['timeframe'], Schema<'RightsHolding'>[]>;

async function readHoldings(scope: DayScope): Promise<Held> {
  const read = (timeframe: Gate['timeframe']) =>
    list('/v1/capacity/rights', { query: { ...scope, timeframe, by: 'interval' } });
  const [longTerm, dayAhead, intraday] = await Promise.all([
    read('long-term'),
    read('day-ahead'),
    read('intraday'),
  ]);
  return { 'long-term': longTerm, 'day-ahead': dayAhead, intraday };
}

export function Gates(scope: DayScope) {
  const linkDay = useGet('/v1/capacity/links/{link}/days/{day}', {
    path: { link: scope.interconnector, day: scope.day },
  });
  const holdings = useRead(['holdings at gates', scope], () => readHoldings(scope));
  return (
    <Loaded query={linkDay}>
      {(found) => (
        <Loaded query={holdings}>
          {(held) => <DayGates scope={scope} linkDay={found} holdings={held} />}
        </Loaded>
      )}
    </Loaded>
  );
}
