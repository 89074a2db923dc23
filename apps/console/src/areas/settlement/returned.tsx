import { STAFF, useHasRole, useList } from '../../api';
import { Callout, Refused, Stamped } from '../../kit';

interface Props {
  what: 'statement' | 'dispute';
  id: string | number;
  /** An earlier return has been answered. */
  since?: string;
}

/** Why an approver sent something back. Only the journal keeps that, and only staff can read it. */
export function Returned({ what, id, since }: Props) {
  const type = `${what}.returned`;
  const options = { enabled: useHasRole(...STAFF), refreshOn: [type] };
  const entries = useList('/v1/journal', { query: { type, text: String(id) } }, options);
  const latest = entries.data?.findLast(({ data }) => data[what] === id);
  if (!latest || (since && Date.parse(latest.at) < Date.parse(since))) {
    return <Refused error={entries.error} />;
  }
  const { at, actor, data } = latest;
  return (
    <Callout tone="warn" title="An approver returned it">
      <Stamped stamp={{ at, by: actor?.name ?? null }}>
        <span className="as-written">{String(data.reason)}</span>
      </Stamped>
    </Callout>
  );
}
