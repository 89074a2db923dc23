import { DateField, ObjectField, Stamp, TextField, WholeField } from '#platform';
import { PaymentCalendar, PriceSources } from '../agreements/agreement.dto';

export class NewCapacityBillingTerms {
  @ObjectField(PriceSources, { optional: true, description: 'Of the day-ahead spread' })
  sources?: PriceSources;

  @ObjectField(PaymentCalendar, { optional: true }) calendar?: PaymentCalendar;
}

export class CapacityBillingTerms extends NewCapacityBillingTerms {
  @TextField() interconnector!: string;
  @DateField() validFrom!: string;
  @WholeField({ description: 'The highest for a date stands' }) version!: number;
  @ObjectField(Stamp) saved!: Stamp;
}
