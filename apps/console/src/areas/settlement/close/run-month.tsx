import { send } from '../../../api';
import { Action, countOf, Do, field, formatMonth } from '../../../kit';
import type { Statement } from '../shapes';
import { codeOf, KINDS } from '../words';

type Runnable = Pick<Statement, 'kind' | 'issuer' | 'party'> & { month: string };

const RUNS = {
  ntc: (month: string, interconnector?: string) =>
    send('post', '/v1/settlement/runs', { body: { month, interconnector } }),
  trades: (month: string, participant?: string) =>
    send('post', '/v1/settlement/trade-runs', { body: { month, participant } }),
  capacity: (month: string, interconnector?: string) =>
    send('post', '/v1/settlement/capacity-runs', { body: { month, interconnector } }),
};
const MONTHLY = ['ntc', 'trades', 'capacity'] as const;

/** A run that gives the same figures changes nothing, so it needs no warning. */
export function RunAccount(props: { of: Runnable; label: string; compact?: boolean }) {
  const { of, ...look } = props;
  const { kind, issuer, party, month } = of;
  if (kind === 'icf') return null;
  const run = () => RUNS[kind](month, codeOf(kind === 'capacity' ? issuer : party));
  return <Do {...look} run={run} done={`${formatMonth(month)} is being run`} />;
}

export function RunMonth({ month, kinds }: { month: string; kinds: readonly string[] }) {
  const choices = MONTHLY.map((value) => ({ value, label: KINDS[value] }));
  const initial = MONTHLY.filter((kind) => kinds.includes(kind));
  return (
    <Action
      primary
      label="Run the month"
      title={`Run ${formatMonth(month)}`}
      consequence="Each party gets a preliminary statement, and sees it at once. Where the figures have changed, a new revision must be reviewed and approved again."
      fields={{ chosen: field.choices('What to run', choices, { initial }) }}
      run={async ({ chosen }) => {
        let started = 0;
        for (const kind of chosen) started += (await RUNS[kind](month)).jobs.length;
        return started;
      }}
      done={(started) => (started ? `${countOf(started, 'run')} started` : 'Nothing is to be run')}
    />
  );
}
