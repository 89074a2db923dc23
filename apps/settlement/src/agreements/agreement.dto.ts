import { MAX_VOLUME_MW, STAGES, VAT_TREATMENTS } from '#domain';
import type { DecimalText, Stage, VatTreatment } from '#domain';
import { ChoiceField, DateField, FlagField, FractionField, ListField } from '#platform';
import { NumberField, ObjectField, Stamp, TextField, TextListField, WholeField } from '#platform';
import type { TextFormat } from '#platform';
import { IMBALANCE_SIGNS, REGIMES, UNDERSUBSCRIBED_PRICES, type NtcTerms } from '#valuation';
import { DATE } from '../declarations/declaration.dto';

const CLOCK_TIME: TextFormat = {
  test: (text) => /^(([01]\d|2[0-3]):(00|15|30|45)|24:00)$/.test(text),
  expected: 'a CET time on the quarter hour, from "00:00" to "24:00"',
};

const RELATIVE_TIME: TextFormat = {
  test: (text) => /^D(-[1-9])? ([01]\d|2[0-3]):[0-5]\d$/.test(text),
  expected: 'a CET time on the day of delivery or before it, such as "D 08:30" or "D-1 10:00"',
};

const ZONE: TextFormat = {
  test: (text) => /^[A-Z]{2,3}(\d|-[A-Z]{2})?$/.test(text),
  expected: 'the code of a bidding zone, such as "FR" or "DK1"',
};

export class Gate {
  @ChoiceField(STAGES) stage!: Stage;
  @WholeField({ optional: true, min: 1, max: 96, description: 'Intraday only' }) gate?: number;

  @TextField({ format: RELATIVE_TIME, example: 'D-1 09:00', description: 'When limits are fixed' })
  limitsAt!: string;

  @TextField({ optional: true, format: CLOCK_TIME, description: 'It covers the CET day from here' })
  from?: string;

  @TextField({ optional: true, format: CLOCK_TIME }) to?: string;

  @TextField({ optional: true, description: 'In intraday-prices. By default `IDA<gate>`' })
  priceAuction?: string;

  @TextField({ optional: true, description: 'Ends the names of its results that name no gate' })
  auctionSuffix?: string;

  @WholeField({
    optional: true,
    min: 1,
    description: 'The last intraday gate at which its rights can still be nominated',
  })
  rightsOpenUntil?: number;
}

export class PriceSources {
  @TextListField({ optional: true, min: 1, example: ['EPEX', 'N2EX'] }) gbExchanges?: string[];
  @TextField({ optional: true, format: ZONE, description: "By default the link's far zone" })
  remoteZone?: string;
  @TextField({ optional: true, description: 'By default any' }) remoteExchange?: string;
}

export class DataSources extends PriceSources {
  @ChoiceField(['outages', 'supplied'], { optional: true }) capability?: 'outages' | 'supplied';

  @ChoiceField(['nominations', 'total-nominations', 'offered'], { optional: true })
  allocated?: 'nominations' | 'total-nominations' | 'offered';

  @ChoiceField(['spread', 'supplied'], { optional: true }) accessRulesPrice?: 'spread' | 'supplied';

  @ChoiceField(['none', 'supplied', 'order-books'], { optional: true })
  coupling?: 'none' | 'supplied' | 'order-books';
}

/** In business days. */
export class PaymentCalendar {
  @WholeField({ optional: true, min: 1, max: 60 }) statementDay?: number;
  @WholeField({ optional: true, min: 1, max: 60 }) invoiceDay?: number;
  @WholeField({ optional: true, min: 0, max: 120 }) paymentDays?: number;
  @TextListField({ optional: true, format: DATE }) closedDays?: string[];
}

const FROM_FACTS = { optional: true, description: "By default from the link's facts" };

export class AgreementTerms {
  @ChoiceField(REGIMES, FROM_FACTS) regime?: NtcTerms['regime'];
  @WholeField({ example: 60, description: '15, 30 or 60' }) marketTimeUnitMinutes!: number;
  @ListField(Gate, { min: 1, max: 97, description: 'In time order' }) stages!: Gate[];
  @TextField({ format: RELATIVE_TIME, example: 'D-1 11:00' }) firmnessDeadline!: string;
  @NumberField({ ...FROM_FACTS, min: 1, max: MAX_VOLUME_MW }) capacityMw?: number;
  @FractionField(FROM_FACTS) sendingLoss?: DecimalText;
  @FractionField(FROM_FACTS) receivingLoss?: DecimalText;
  @ChoiceField(IMBALANCE_SIGNS) imbalanceSign!: NtcTerms['imbalanceSign'];
  @FlagField({ optional: true }) floorSpreadAtZero?: boolean;

  @ChoiceField(UNDERSUBSCRIBED_PRICES, { optional: true })
  undersubscribedPrice?: NtcTerms['undersubscribedPrice'];

  @FlagField({ optional: true }) paidOnceAcrossStages?: boolean;
  @ObjectField(DataSources, { optional: true }) sources?: DataSources;
  @ObjectField(PaymentCalendar, { optional: true }) calendar?: PaymentCalendar;

  @ChoiceField(VAT_TREATMENTS, { optional: true, description: "By default the owner's setting" })
  vat?: VatTreatment;

  @DateField({ optional: true, description: 'Until then, statements are shadow ones' })
  paymentsFrom?: string;
}

export class Agreement extends AgreementTerms {
  @TextField() interconnector!: string;
  @DateField() validFrom!: string;
  @WholeField({ description: 'The highest for a date stands' }) version!: number;
  @ObjectField(Stamp) saved!: Stamp;
}
