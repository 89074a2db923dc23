import { FLOW_DIRECTIONS, MAX_VOLUME_MW, TIMEFRAMES } from '#domain';
import type { DecimalText, FlowDirection, Timeframe } from '#domain';
import { ChoiceField, DateField, DecimalField, FlagField, ListField } from '#platform';
import { ObjectField, Stamp, TextField, WholeField } from '#platform';
import { DirectedInterval, NominationGate } from '../days/day.dto';
import { HolderWindowQuery } from '../scope';

const NOMINATION_SOURCES = ['own', 'standing', 'none'] as const;
/** Both directions of a 25-hour day in quarter hours. */
const MOST_LINES = 200;

export class NominatedBlock extends DirectedInterval {
  @WholeField({ min: 0, max: MAX_VOLUME_MW, description: "At the link's reference point" })
  volumeMw!: number;
}

export class GateNominations {
  @ListField(NominatedBlock, { max: MOST_LINES, description: 'A time left out is 0 MW' })
  nominations!: NominatedBlock[];
}

export class NominationVersion extends GateNominations {
  @TextField() interconnector!: string;
  @TextField() participant!: string;
  @DateField() day!: string;
  @TextField() gate!: string;
  @WholeField({ description: 'The highest stands' }) version!: number;
  @ObjectField(Stamp) made!: Stamp;
}

class NominatedUnit extends DirectedInterval {
  @WholeField({ description: 'The most held in any minute' }) rightsMw!: number;

  @WholeField({ description: 'The most that flows in any minute, or would if the gate closed now' })
  nominatedMw!: number;
}

export class GatePosition extends NominationGate {
  @TextField() interconnector!: string;
  @TextField() participant!: string;
  @ChoiceField(NOMINATION_SOURCES) source!: (typeof NOMINATION_SOURCES)[number];
  @WholeField({ description: '0 until the holder nominates' }) version!: number;
  @ListField(NominatedBlock, { description: 'As last sent' }) nominations!: NominatedBlock[];
  @ListField(NominatedUnit) units!: NominatedUnit[];
}

export class GatePositionQuery {
  @TextField({ optional: true, description: 'Required of all but a participant' })
  participant?: string;
}

class StandingCorridor {
  @TextField({ example: 'NEMO' }) interconnector!: string;
  @ChoiceField(FLOW_DIRECTIONS) direction!: FlowDirection;
}

export class NewStandingNomination extends StandingCorridor {
  @ChoiceField(TIMEFRAMES, { optional: true, description: 'By default long-term' })
  timeframe?: Timeframe;

  @WholeField({ optional: true, min: 0, max: 100, description: 'Of the rights. By default 100' })
  percent?: number;

  @WholeField({ optional: true, nullable: true, min: 0, max: MAX_VOLUME_MW })
  maxMw?: number | null;
}

export class StandingNomination extends StandingCorridor {
  @WholeField() id!: number;
  @TextField() participant!: string;
  @ChoiceField(TIMEFRAMES) timeframe!: Timeframe;
  @WholeField() percent!: number;
  @WholeField({ nullable: true }) maxMw!: number | null;
  @ObjectField(Stamp) made!: Stamp;
}

const METERED_BY = ['time-unit', 'half-hour'] as const;

export class MeteredVolumeQuery extends HolderWindowQuery {
  @ChoiceField(METERED_BY, { optional: true, description: "By default the link's time unit" })
  by?: (typeof METERED_BY)[number];
}

const AT_A_SHORE = { nullable: true, description: 'Null where the loss is not known' };

export class DeemedMeteredVolume extends DirectedInterval {
  @TextField() interconnector!: string;
  @TextField() participant!: string;
  @DecimalField({ description: 'Nominated, after curtailment' }) referenceMwh!: DecimalText;
  @DecimalField(AT_A_SHORE) gbMwh!: DecimalText | null;
  @DecimalField(AT_A_SHORE) remoteMwh!: DecimalText | null;
  @FlagField() lossConfirmed!: boolean;
}
