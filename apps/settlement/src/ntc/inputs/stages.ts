import type { NtcStage } from '#valuation';
import { allocatedAt, type Reach } from './allocation';
import { capabilityOf, tecOf } from './capability';
import type { Inquiry } from './inquiry';
import { limitsOf } from './limits';

export function reachOf(stage: Omit<NtcStage, 'allocatedMw'>): Reach {
  const ownMw = Math.min(stage.capabilityMw, stage.tecMw ?? Infinity);
  const limitedMw = Math.min(ownMw, stage.nesoLimitMw ?? ownMw, stage.remoteLimitMw ?? ownMw);
  return { ownMw, limitedMw };
}

/** NTC methodology, step A: what the picture is built from, unless some of it is unknown. */
export function stagesOf(inquiry: Inquiry): NtcStage[] | undefined {
  const [neso, remote] = [limitsOf(inquiry, 'neso'), limitsOf(inquiry, 'remote')];
  const [capabilityMw, tecMw] = [capabilityOf(inquiry), tecOf(inquiry)];
  const stages = inquiry.slot.gates.flatMap((gate, index) => {
    const [nesoLimitMw, remoteLimitMw] = [neso[index], remote[index]];
    const ruler =
      capabilityMw === undefined ||
      tecMw === undefined ||
      nesoLimitMw === undefined ||
      remoteLimitMw === undefined
        ? undefined
        : { stage: gate.stage, gate: gate.gate, capabilityMw, tecMw, nesoLimitMw, remoteLimitMw };
    const allocated = allocatedAt(inquiry, gate, ruler && reachOf(ruler));
    return ruler && allocated ? { ...ruler, allocatedMw: allocated.toNumber() } : [];
  });
  return inquiry.gaps.length === 0 ? stages : undefined;
}
