import { Entity, type EntityManager } from 'typeorm';
import type { DecimalText, Month } from '#domain';
import { MoneyField, MonthField, ObjectField, Stamp, TextField, WholeField } from '#platform';
import { DatedTerms, datedTermsFor } from '../agreements/dated-terms';

export class NewCouplingIncome {
  @MoneyField({
    description: "EUR. The link's congestion rent from the month's day-ahead coupling",
  })
  amount!: DecimalText;
}

export class CouplingIncome extends NewCouplingIncome {
  @TextField() interconnector!: string;
  @MonthField() month!: Month;
  @WholeField({ description: 'The highest for a month stands' }) version!: number;
  @ObjectField(Stamp) saved!: Stamp;
}

/** A coupled link's days are sold elsewhere, so what they earned has to be stated. */
@Entity({ schema: 'settlement', name: 'coupling_income' })
export class CouplingIncomeRecord extends DatedTerms<NewCouplingIncome> {}

/** Unlike terms, it holds for its own month alone. */
export async function couplingIncomeOf(
  manager: EntityManager,
  link: string,
  month: Month,
): Promise<DecimalText | null> {
  const latest = await datedTermsFor<NewCouplingIncome>(manager, CouplingIncomeRecord, link, month);
  return latest?.validFrom === `${month}-01` ? latest.terms.amount : null;
}
