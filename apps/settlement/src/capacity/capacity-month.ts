import { CAPACITY_PRODUCTS, formatMoney, sum } from '#domain';
import type { CapacityProduct, DecimalText, Month } from '#domain';
import { ChoiceField, DecimalField, FlagField, ListField, MonthField } from '#platform';
import { TextField, TextListField } from '#platform';
import { MissingInput, missingInputsOf } from '../market-data/missing-inputs';
import type { LineType, NewLine } from '../statements/statement.dto';
import { chargeLinesOf } from './charge-lines';
import { valueHolder } from './claim-lines';
import { holdersOf, totalOfCharges, type LinkMonth } from './link-month';

const UNKNOWN = { nullable: true, description: 'Null while a price is missing' };

class ProductIncome {
  @ChoiceField(CAPACITY_PRODUCTS) product!: CapacityProduct;
  @DecimalField() amount!: DecimalText;
}

/** Before VAT, disputes and manual lines. */
class HolderMonth {
  @TextField() participant!: string;
  @DecimalField() bought!: DecimalText;
  @DecimalField() returned!: DecimalText;
  @DecimalField(UNKNOWN) unnominated!: DecimalText | null;
  @DecimalField(UNKNOWN) curtailed!: DecimalText | null;
  @DecimalField({ nullable: true, description: 'Positive where the owner pays' })
  net!: DecimalText | null;
}

/** In EUR. */
export class CapacityMonth {
  @TextField() interconnector!: string;
  @MonthField() month!: Month;
  @FlagField({ description: 'Nothing holds it, and nothing is missing' }) complete!: boolean;
  @TextListField() holds!: string[];
  @ListField(MissingInput) missing!: MissingInput[];
  @DecimalField() congestionIncome!: DecimalText;
  @ListField(ProductIncome) products!: ProductIncome[];
  @DecimalField({ nullable: true, description: 'Part of the income. Null until it is stated' })
  couplingIncome!: DecimalText | null;
  @DecimalField() returnPayments!: DecimalText;
  @DecimalField(UNKNOWN) notCapped!: DecimalText | null;
  @DecimalField(UNKNOWN) cap!: DecimalText | null;
  @DecimalField({ nullable: true, description: 'The claims under the cap, before it' })
  capped!: DecimalText | null;

  @FlagField(UNKNOWN) capReached!: boolean | null;
  @ListField(HolderMonth) holders!: HolderMonth[];
}

function knownTotalOf(lines: readonly NewLine[]): DecimalText | null {
  const amounts = lines.flatMap(({ amount }) => amount ?? []);
  return amounts.length === lines.length ? formatMoney(sum(amounts)) : null;
}

function holderMonthOf(month: LinkMonth, participant: string): HolderMonth {
  const charges = month.charges.filter(({ rights }) => rights.participant === participant);
  const { lines } = valueHolder(month, participant);
  const ofType = (wanted: LineType): NewLine[] => lines.filter(({ type }) => type === wanted);
  return {
    participant,
    bought: totalOfCharges(charges, 'bought'),
    returned: totalOfCharges(charges, 'resold'),
    unnominated: knownTotalOf(ofType('capacity')),
    curtailed: knownTotalOf(ofType('curtailment')),
    net: knownTotalOf([...chargeLinesOf(month, participant), ...lines]),
  };
}

export function capacityMonthOf(month: LinkMonth): CapacityMonth {
  const { terms, holds, heading, charges, cap } = month;
  const missing = missingInputsOf(month.claims);
  return {
    interconnector: terms.interconnector,
    month: terms.month,
    complete: holds.length === 0 && missing.length === 0,
    holds,
    missing,
    congestionIncome: heading.congestionIncome,
    products: CAPACITY_PRODUCTS.flatMap((product) => {
      const own = charges.filter(({ rights }) => rights.product === product);
      return own.length > 0 ? { product, amount: totalOfCharges(own, 'bought') } : [];
    }),
    couplingIncome: month.couplingIncome,
    returnPayments: heading.returnPayments,
    notCapped: cap?.notCapped ?? null,
    cap: cap?.cap ?? null,
    capped: cap?.capped ?? null,
    capReached: cap?.isCapReached ?? null,
    holders: holdersOf(month).map((participant) => holderMonthOf(month, participant)),
  };
}
