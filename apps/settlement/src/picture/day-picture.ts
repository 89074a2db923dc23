import { FLOW_DIRECTIONS, STAGES, type FlowDirection, type Instant, type Stage } from '#domain';
import { ChoiceField, InstantField, NumberField, WholeField } from '#platform';
import { allocatedAt } from '../ntc/inputs/allocation';
import { capabilityOf, tecOf } from '../ntc/inputs/capability';
import { Inquiry, type Slot } from '../ntc/inputs/inquiry';
import { limitsOf } from '../ntc/inputs/limits';
import type { MonthData } from '../ntc/inputs/month-data';
import { stagesOf } from '../ntc/inputs/stages';

const IF_KNOWN = { optional: true, description: 'Left out where it is unknown' };
const IF_SET = {
  optional: true,
  nullable: true,
  description: 'Null for none. Left out if unknown',
};

/** One market time unit in one direction, at one gate. */
export class GatePicture {
  @InstantField() start!: Instant;
  @InstantField() end!: Instant;
  @ChoiceField(FLOW_DIRECTIONS) direction!: FlowDirection;
  @ChoiceField(STAGES) stage!: Stage;
  @WholeField({ optional: true }) gate?: number;
  @NumberField(IF_KNOWN) capabilityMw?: number;
  @NumberField(IF_SET) tecMw?: number | null;
  @NumberField(IF_SET) nesoLimitMw?: number | null;
  @NumberField(IF_SET) remoteLimitMw?: number | null;
  @NumberField(IF_KNOWN) allocatedMw?: number;
}

/** Step A with whatever is known, even where NESO set no limit and a run would ask no further. */
export function gatePicturesOf(data: MonthData, slot: Slot): GatePicture[] {
  const { gates, ...unit } = slot;
  const whole = stagesOf(new Inquiry(data, slot));
  if (whole) return whole.map((stage) => ({ ...unit, ...stage }));
  const inquiry = new Inquiry(data, slot);
  const [neso, remote] = [limitsOf(inquiry, 'neso'), limitsOf(inquiry, 'remote')];
  const ruler = { capabilityMw: capabilityOf(inquiry), tecMw: tecOf(inquiry) };
  return gates.map((gate, index) => ({
    ...{ ...unit, stage: gate.stage, gate: gate.gate, ...ruler },
    nesoLimitMw: neso[index],
    remoteLimitMw: remote[index],
    allocatedMw: allocatedAt(inquiry, gate, undefined)?.toNumber(),
  }));
}
