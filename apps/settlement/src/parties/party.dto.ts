import { isBIC, isIBAN } from 'class-validator';
import { CURRENCIES, VAT_TREATMENTS } from '#domain';
import type { BankAccount, Currency, DecimalText, Organisation, VatTreatment } from '#domain';
import { ChoiceField, FractionField, ListField, ObjectField, TextField } from '#platform';
import { TextListField } from '#platform';
import { PaymentCalendar } from '../agreements/agreement.dto';
import type { LineType } from '../statements/statement.dto';

class Account implements BankAccount {
  @ChoiceField(CURRENCIES) currency!: Currency;
  @TextField() accountName!: string;

  @TextField({
    format: { test: (text) => isIBAN(text), expected: 'an IBAN with the right check digits' },
  })
  iban!: string;

  @TextField({ optional: true, format: { test: isBIC, expected: 'a BIC' } }) bic?: string;
}

/** Only wholesale power has a default. A line of another type that has none cannot be invoiced. */
class VatTreatments implements Partial<Record<LineType, VatTreatment>> {
  @ChoiceField(VAT_TREATMENTS, { optional: true }) ntc?: VatTreatment;
  @ChoiceField(VAT_TREATMENTS, { optional: true }) 'case-by-case'?: VatTreatment;
  @ChoiceField(VAT_TREATMENTS, { optional: true }) icf?: VatTreatment;
  @ChoiceField(VAT_TREATMENTS, { optional: true }) trades?: VatTreatment;
  @ChoiceField(VAT_TREATMENTS, { optional: true }) imbalance?: VatTreatment;
  @ChoiceField(VAT_TREATMENTS, { optional: true }) capacity?: VatTreatment;
  @ChoiceField(VAT_TREATMENTS, { optional: true }) curtailment?: VatTreatment;
}

class Issuing {
  @TextField({
    example: 'SO',
    format: {
      test: (text) => /^[A-Z][A-Z0-9]{1,9}$/.test(text),
      expected: '2 to 10 capitals and digits',
    },
  })
  numberPrefix!: string;

  @FractionField({ example: '0.2' }) vatRate!: DecimalText;
}

export class PartyDetails {
  @TextField({ description: 'Its legal name' }) name!: string;

  @TextListField({
    min: 1,
    max: 8,
    format: {
      test: (line) => /^\s*\S.{0,199}$/.test(line),
      expected: 'one line of 1 to 200 characters',
    },
  })
  address!: string[];

  @TextField({ optional: true }) vatNumber?: string;
  @ListField(Account, { optional: true, max: CURRENCIES.length }) accounts?: Account[];
  @ObjectField(VatTreatments, { optional: true, description: 'On invoices to it' })
  vat?: VatTreatments;
  @ObjectField(Issuing, { optional: true, description: 'If it issues invoices' }) issuing?: Issuing;

  @ObjectField(PaymentCalendar, { optional: true, description: 'Of its GTMA' })
  tradeCalendar?: PaymentCalendar;
}

export class Party extends PartyDetails {
  @TextField({ example: 'owner:NEMO' }) id!: Organisation;
}
