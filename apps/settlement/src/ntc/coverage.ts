import { FlagField, ListField, WholeField } from '#platform';
import { MissingInput } from '../market-data/missing-inputs';
import { LineSource } from '../statements/statement.dto';

export class Coverage {
  @FlagField() complete!: boolean;
  @WholeField({ description: 'Market time units, in each direction' }) periods!: number;
  @WholeField() blockedPeriods!: number;

  @ListField(MissingInput, { description: 'Prices are asked for once the restriction is known' })
  missing!: MissingInput[];

  @ListField(LineSource, { description: 'Where each input that a line uses came from' })
  sources!: LineSource[];
}
