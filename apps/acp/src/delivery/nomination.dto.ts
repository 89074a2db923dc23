import { FLOW_DIRECTIONS, type DecimalText, type FlowDirection, type Instant } from '#domain';
import { MAX_LINK_MW } from '#formats';
import { ChoiceField, DateField, DecimalField, InstantField, ListField } from '#platform';
import { NumberField, ObjectField, PageQuery, Stamp, TextField, TextListField } from '#platform';
import { WholeField } from '#platform';
import { MEASURING_POINTS, type MeasuringPoint } from '#valuation';

class NewNomination {
  @TextField({ example: 'ACME-1' }) participant!: string;
  @TextField({ example: 'BN' }) interconnector!: string;
  @ChoiceField(FLOW_DIRECTIONS) direction!: FlowDirection;
  @InstantField() start!: Instant;
  @InstantField() end!: Instant;
  @NumberField({ min: 0, max: MAX_LINK_MW, description: '0 withdraws it' }) volumeMw!: number;
  @InstantField({ description: 'When the link took it' }) madeAt!: Instant;

  @ChoiceField(MEASURING_POINTS, { optional: true, description: 'By default gb' })
  measuredAt?: MeasuringPoint;
}

export class NewNominations {
  @ListField(NewNomination, { min: 1 }) nominations!: NewNomination[];
}

export class StoredNomination extends NewNomination {
  @WholeField() id!: number;
  @WholeField({ description: 'Rises with each restatement. The highest stands' }) version!: number;
  @DecimalField({ description: 'The volume at the GB side' }) gbMw!: DecimalText;
  @ObjectField(Stamp) sent!: Stamp;
}

export class NominationsTaken {
  @WholeField() added!: number;
  @WholeField() restated!: number;
  @WholeField() unchanged!: number;
  @TextListField() warnings!: string[];
}

export class NominationFileOptions {
  @TextField({ optional: true, description: 'For a file that names no link' })
  interconnector?: string;
}

export class LinkDayQuery extends PageQuery {
  @TextField({ optional: true }) interconnector?: string;
  @DateField({ optional: true, description: 'A UK day' }) day?: string;
}

export class NominationQuery extends LinkDayQuery {
  @TextField({ optional: true }) participant?: string;
}

export class Completeness {
  @TextField({ example: 'BN' }) interconnector!: string;
  @DateField({ description: 'The first UK day' }) from!: string;
  @DateField({ description: 'The last UK day, which must have ended' }) to!: string;
}

export class CompleteDay {
  @TextField() interconnector!: string;
  @DateField() day!: string;
  @ObjectField(Stamp) marked!: Stamp;
}
