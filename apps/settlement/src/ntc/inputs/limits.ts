import type { NtcLimit, SystemOperator } from '#domain';
import { nameOf, type Inquiry } from './inquiry';

/** `null` is no limit, and `undefined` is an unknown one. */
export type Limit = number | null | undefined;

export function lowestOf(limits: readonly Limit[]): Limit {
  if (limits.includes(undefined)) return undefined;
  const set = limits.filter((limit) => typeof limit === 'number');
  return set.length === 0 ? null : Math.min(...set);
}

function limitIn(inquiry: Inquiry, row: NtcLimit): Limit {
  const isToGb = inquiry.slot.direction === 'to-gb';
  const [limitMw, reason] = isToGb
    ? [row.toGbMw, row.toGbReason]
    : [row.fromGbMw, row.fromGbReason];
  if (limitMw === null || reason !== null) return limitMw;
  const decisions = inquiry.declared('limit-decision', inquiry.data.declared['limit-decision']);
  if (decisions) return decisions.some(({ restriction }) => restriction) ? limitMw : null;
  inquiry.lack('limit-decision', `for NESO's value with a blank reason at ${nameOf(row)}`);
  return undefined;
}

/** An operator's limit at each of the slot's gates. A limit stands until it is restated. */
export function limitsOf(inquiry: Inquiry, operator: SystemOperator): Limit[] {
  const source = `${operator}-limits` as const;
  const { gates } = inquiry.slot;
  // To pass over a limit at a gate that the agreement does not know would lose it silently.
  const strays = inquiry.standing(
    'ntc-limits',
    (row) => row.operator === operator && !gates.some((gate) => inquiry.isAt(row, gate)),
  );
  for (const { value } of strays) {
    if (limitIn(inquiry, value) === null) continue;
    inquiry.lack('agreement', `a stage for ${nameOf(value)}, at which ${source} has a limit`);
  }

  let standing: Limit = null;
  return gates.map((gate) => {
    const isOwn = (row: NtcLimit): boolean => row.operator === operator && inquiry.isAt(row, gate);
    const unstated = `a row for ${nameOf(gate)}, or a mark that the source is complete`;
    const limits = inquiry.pieces('ntc-limits', isOwn, source).map(({ version }) => {
      if (version) return limitIn(inquiry, version.value);
      return inquiry.isComplete(source, unstated) ? standing : undefined;
    });
    standing = lowestOf(limits);
    return standing;
  });
}
