import type { DecimalText, Instant } from '#domain';
import { ChoiceField, InstantField, ListField, MoneyField, MonthField } from '#platform';
import { ObjectField, PageQuery, Stamp, TextField, WholeField } from '#platform';
import { COLLATERAL_FORMS, type CollateralForm } from './credit.entity';

class CollateralTerms {
  @TextField() participant!: string;
  @ChoiceField(COLLATERAL_FORMS) form!: CollateralForm;
  @MoneyField({ description: 'EUR' }) amount!: DecimalText;
  @TextField({ description: "The bank's, for the deposit or the guarantee" }) reference!: string;
}

export class NewCollateral extends CollateralTerms {
  @InstantField({ optional: true }) expiresAt?: Instant;
}

export class Collateral extends CollateralTerms {
  @WholeField() id!: number;
  @ChoiceField(['held', 'expired', 'released']) status!: 'held' | 'expired' | 'released';
  @InstantField({ nullable: true }) expiresAt!: Instant | null;
  @ObjectField(Stamp) lodged!: Stamp;
  @ObjectField(Stamp, { nullable: true }) released!: Stamp | null;
  @TextField({ nullable: true }) releaseReason!: string | null;
}

export class CollateralQuery extends PageQuery {
  @TextField({ optional: true }) participant?: string;
}

export class CollateralRelease {
  @TextField() reason!: string;
}

export class CreditObligation {
  @ChoiceField(['award', 'invoice'], { description: 'A provisional award counts too' })
  type!: 'award' | 'invoice';

  @TextField({ description: "The auction's id, or the invoices' numbers" }) reference!: string;
  @TextField() interconnector!: string;
  @MonthField() month!: string;
  @MoneyField() amount!: DecimalText;
}

export class OpenExposure {
  @TextField() auction!: string;
  @MoneyField() exposure!: DecimalText;
}

export class CreditPosition {
  @TextField() participant!: string;
  @MoneyField({ description: 'EUR, neither expired nor released' }) collateral!: DecimalText;
  @MoneyField() outstanding!: DecimalText;
  @MoneyField({ description: 'Collateral less outstanding' }) creditLimit!: DecimalText;
  @MoneyField({ description: 'Instalments that do not count yet' }) laterInstalments!: DecimalText;
  @InstantField({ nullable: true }) nextExpiry!: Instant | null;
  @ListField(CreditObligation) obligations!: CreditObligation[];

  @ListField(OpenExposure, { optional: true, description: 'Sealed: shown to the bidder alone' })
  openBids?: OpenExposure[];
}
