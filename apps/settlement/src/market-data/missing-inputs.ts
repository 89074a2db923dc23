import { FLOW_DIRECTIONS, type FlowDirection, type Instant } from '#domain';
import { ChoiceField, InstantField, ListField, TextField } from '#platform';

export { missingInputsOf } from './joined-gaps';

class Stretch {
  @InstantField() start!: Instant;
  @InstantField() end!: Instant;
}

export class MissingInput {
  @TextField({ example: 'day-ahead-prices' }) input!: string;
  @TextField({ example: 'FR in EUR' }) detail!: string;
  @ChoiceField(FLOW_DIRECTIONS, { description: 'Of the periods that need it' })
  direction!: FlowDirection;

  @ListField(Stretch, { description: 'Neighbouring periods are joined' }) periods!: Stretch[];
}
