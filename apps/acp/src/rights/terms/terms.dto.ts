import { ChoiceField, DateField, ListField, ObjectField, TextField } from '#platform';
import { TextListField, WholeField, type TextFormat } from '#platform';
import { LINK_PRICE_BASES, MAX_DAYS_BEFORE, type Deadline, type Terms } from './timetable';

const CLOCK_TIME: TextFormat = {
  test: (text) => /^([01]\d|2[0-3]):[0-5]\d$/.test(text),
  expected: 'a CET time such as "09:00"',
};

const WHOLE_HOUR: TextFormat = {
  test: (text) => /^([01]\d|2[0-3]):00$/.test(text),
  expected: 'a whole hour in CET, such as "06:00"',
};

class CetDeadline implements Deadline {
  @WholeField({ min: 1, max: MAX_DAYS_BEFORE, description: 'Before the CET day of delivery' })
  daysBefore!: number;

  @TextField({ format: CLOCK_TIME, example: '09:00' }) time!: string;
}

const optional = true;

/** A term that is left out stays as it was on that day. */
export class CapacityTermsChange implements Partial<Terms> {
  @WholeField({ optional, description: '60 or 15' }) timeUnitMinutes?: number;

  @ChoiceField(LINK_PRICE_BASES, { optional, description: 'What unused and cut rights earn' })
  priceBasis?: Terms['priceBasis'];

  @ObjectField(CetDeadline, { optional, description: 'For long-term rights' })
  transferDeadline?: Deadline;

  @ObjectField(CetDeadline, { optional }) longTermGate?: Deadline;
  @ObjectField(CetDeadline, { optional }) firmnessDeadline?: Deadline;
  @ObjectField(CetDeadline, { optional }) dayAheadGate?: Deadline;

  @TextListField({ optional, min: 1, format: WHOLE_HOUR, description: "Each gate's first hour" })
  intradayGateStarts?: string[];

  @WholeField({ optional, min: 0, max: 360, description: 'A gate closes so long before it starts' })
  intradayLeadMinutes?: number;

  @WholeField({ optional, min: 0, max: 360, description: 'Before a day-ahead or intraday gate' })
  shortTransferLeadMinutes?: number;

  @WholeField({ optional, min: 1, max: 10_080, description: 'How long a receiver has' })
  transferConfirmationMinutes?: number;
}

export class DatedCapacityTerms extends CapacityTermsChange {
  @DateField({ nullable: true, description: 'A CET day. Null for the defaults' })
  validFrom!: string | null;
}

export class LinkCapacityTerms {
  @TextField() interconnector!: string;
  @ObjectField(DatedCapacityTerms, { description: 'In force today' }) current!: DatedCapacityTerms;
  @ListField(DatedCapacityTerms, { description: 'Oldest first' }) saved!: DatedCapacityTerms[];
}
