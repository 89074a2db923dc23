import { CURTAILMENT_REASONS, FLOW_DIRECTIONS, MAX_VOLUME_MW } from '#domain';
import type { CurtailmentReason, DecimalText, FlowDirection, Instant } from '#domain';
import { ChoiceField, DecimalField, InstantField, JsonField, ListField } from '#platform';
import { NumberField, ObjectField, Stamp, TextField, WholeField } from '#platform';
import { DirectedInterval, RightsInterval } from '../days/day.dto';
import { LinkListQuery } from '../scope';
import { CAPABILITY_CAUSES, type CapabilityCause } from './capability';
import { CURTAILMENT_GROUNDS, CURTAILMENT_STAGES } from './plan';
import type { CurtailmentGround, CurtailmentStage } from './plan';

export class NewCapabilityChange extends RightsInterval {
  @ChoiceField(FLOW_DIRECTIONS, { optional: true, description: 'By default both' })
  direction?: FlowDirection;

  @NumberField({
    ...{ optional: true, nullable: true, min: 0, max: MAX_VOLUME_MW },
    description: 'Required. Null ends earlier changes of the same cause',
  })
  capabilityMw?: number | null;

  @ChoiceField(CAPABILITY_CAUSES, { optional: true, description: 'By default outage' })
  cause?: CapabilityCause;

  @TextField({ optional: true }) note?: string;
}

export class CapabilityChange extends DirectedInterval {
  @WholeField() id!: number;
  @TextField() interconnector!: string;
  @NumberField({ nullable: true }) capabilityMw!: number | null;
  @ChoiceField(CAPABILITY_CAUSES) cause!: CapabilityCause;
  @TextField({ nullable: true }) note!: string | null;
  @ObjectField(Stamp) recorded!: Stamp;
}

export class CapacityShortage extends DirectedInterval {
  @TextField() interconnector!: string;
  @NumberField() capabilityMw!: number;
  @NumberField() shortageMw!: number;
}

export class CapabilityRecorded {
  @ListField(CapabilityChange) changes!: CapabilityChange[];
  @ListField(CapacityShortage, { description: 'In that time' }) shortages!: CapacityShortage[];
}

export class LinkCapability extends DirectedInterval {
  @NumberField({ description: "The link's rating, or what an outage leaves" }) ownMw!: number;
  @NumberField({ nullable: true, description: "A system operator's" }) limitMw!: number | null;
  @NumberField({ description: 'The lower of the two' }) capabilityMw!: number;
}

export class ShortageQuery extends LinkListQuery {
  @InstantField({ optional: true, description: 'By default 35 days ago' }) since?: Instant;
}

export class CurtailmentScope extends RightsInterval {
  @TextField({ example: 'NEMO' }) interconnector!: string;

  @ChoiceField(FLOW_DIRECTIONS, { optional: true, description: 'By default both' })
  direction?: FlowDirection;

  @ChoiceField(CURTAILMENT_GROUNDS, { optional: true, description: 'By default operational' })
  ground?: CurtailmentGround;
}

export class NewCurtailment extends CurtailmentScope {
  @TextField({ description: "The preview's" }) digest!: string;
  @TextField({ optional: true, description: 'Shown to the holders' }) note?: string;
}

class HolderCurtailment {
  @TextField() participant!: string;
  @WholeField() openMw!: number;
  @WholeField() lapsedMw!: number;
  @WholeField() nominatedMw!: number;
  @WholeField() oppositeNominatedMw!: number;
  @WholeField() openCutMw!: number;
  @WholeField() lapsedCutMw!: number;
  @WholeField() nominatedCutMw!: number;
}

/** Its figures hold for every minute of it. */
export class CurtailedPeriod extends DirectedInterval {
  @ChoiceField(CURTAILMENT_STAGES) stage!: CurtailmentStage;
  @ChoiceField(CURTAILMENT_REASONS) reason!: CurtailmentReason;
  @TextField({ description: 'Of the France-GB Border Specific Annex' }) clause!: string;
  @NumberField() capabilityMw!: number;
  @NumberField() shortageMw!: number;
  @DecimalField({ description: 'The share that each holder loses' }) ratio!: DecimalText;
  @ListField(HolderCurtailment) holders!: HolderCurtailment[];
}

class CurtailmentFigures extends RightsInterval {
  @TextField() interconnector!: string;
  @ListField(CurtailedPeriod) periods!: CurtailedPeriod[];
  @DecimalField({ description: 'All that the holders shown lose' }) cutMwh!: DecimalText;
}

export class CurtailmentPreview extends CurtailmentFigures {
  @TextField({ description: 'Send it back to confirm just this' }) digest!: string;
}

export class Curtailment extends CurtailmentFigures {
  @WholeField() id!: number;
  @TextField({ nullable: true }) note!: string | null;
  @ObjectField(Stamp) confirmed!: Stamp;
}

export class CurtailmentEvidenceQuery {
  @WholeField({ optional: true, min: 1, description: 'Counted from 1, which is the default' })
  period?: number;
}

export class CurtailmentEvidence {
  @JsonField() case!: object;
  @JsonField() result!: object;
}
