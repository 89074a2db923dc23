import type { Month } from '#domain';
import { Job, ListField, MonthField } from '#platform';

export class NewRun {
  @MonthField() month!: Month;
}

export class Runs {
  @ListField(Job, { description: 'One for each party, or for capacity each link' }) jobs!: Job[];
}
