import { isBefore, type NtcLimit, type SystemOperator } from '#domain';
import type { Gate } from '../../agreements/agreement.dto';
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

/**
 * To pass over a limit at a gate that does not cover the slot would lose it silently. But NESO's
 * later gates repeat the whole day, and a row that cuts no deeper, or came too late, changes nothing.
 */
function refuseStrays(inquiry: Inquiry, operator: SystemOperator, lowest: Limit): void {
  const isAtOneOf = (gates: readonly Gate[], row: NtcLimit): boolean =>
    gates.some((gate) => inquiry.isAt(row, gate));
  const { gates, start } = inquiry.slot;
  const isStray = (row: NtcLimit): boolean => row.operator === operator && !isAtOneOf(gates, row);
  for (const { value: row } of inquiry.standing('ntc-limits', isStray)) {
    const isKnown = isAtOneOf(inquiry.data.terms.gates, row);
    if (isKnown && row.uploadedAt && isBefore(start, row.uploadedAt)) continue;
    const limit = limitIn(inquiry, row);
    if (limit === null || (isKnown && lowestOf([limit, lowest]) === lowest)) continue;
    inquiry.lack(
      'agreement',
      `a stage for ${nameOf(row)}, at which ${operator}-limits has a limit`,
    );
  }
}

/** An operator's limit at each of the slot's gates. A limit stands until it is restated. */
export function limitsOf(inquiry: Inquiry, operator: SystemOperator): Limit[] {
  const source = `${operator}-limits` as const;
  const { gates } = inquiry.slot;
  let standing: Limit = null;
  const atGates = gates.map((gate) => {
    const isOwn = (row: NtcLimit): boolean => row.operator === operator && inquiry.isAt(row, gate);
    const unstated = `a row for ${nameOf(gate)}, or a mark that the source is complete`;
    const limits = inquiry.pieces('ntc-limits', isOwn, source).map(({ version }) => {
      if (version) return limitIn(inquiry, version.value);
      return inquiry.isComplete(source, unstated) ? standing : undefined;
    });
    standing = lowestOf(limits);
    return standing;
  });
  refuseStrays(inquiry, operator, lowestOf(atGates));
  return atGates;
}
