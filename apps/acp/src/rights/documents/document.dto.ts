import { TIMEFRAMES, type DecimalText, type Instant, type Timeframe } from '#domain';
import { ChoiceField, DateField, DecimalField, InstantField, ListField } from '#platform';
import { TextField, WholeField } from '#platform';
import { DirectedInterval, RightsInterval } from '../days/day.dto';

class DocumentedBlock extends DirectedInterval {
  @TextField({ description: 'Where these MW were first bought' }) auction!: string;
  @DecimalField({ description: "That auction's, in EUR/MWh" }) price!: DecimalText;
  @WholeField() volumeMw!: number;
}

export class RightsDocument extends RightsInterval {
  @WholeField() id!: number;
  @TextField() interconnector!: string;
  @TextField() participant!: string;
  @DateField() day!: string;
  @TextField() gate!: string;
  @ChoiceField(TIMEFRAMES) timeframe!: Timeframe;
  @WholeField({ description: 'The highest stands' }) version!: number;
  @WholeField() timeUnitMinutes!: number;
  @InstantField() issuedAt!: Instant;
  @InstantField({ description: 'When the gate closes' }) closesAt!: Instant;
  @ListField(DocumentedBlock) rights!: DocumentedBlock[];
}
