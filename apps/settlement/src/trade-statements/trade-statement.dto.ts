import type { DecimalText, Month } from '#domain';
import { ChoiceField, DecimalField, FlagField, JsonField, ListField } from '#platform';
import { TextField, TradeTerms, WholeField } from '#platform';
import type { TradeSettlementCase, TradeSettlementResult } from '#valuation';

const AMOUNT = { description: 'Positive where the operator pays' };
const UNTIL_DELIVERY = { nullable: true, description: 'Null until delivery is known' };

export class TradeStatementLine extends TradeTerms {
  @TextField() trade!: string;
  @DecimalField() defaultPrice!: DecimalText;
  @DecimalField() energyMwh!: DecimalText;
  @DecimalField(AMOUNT) tradeAmount!: DecimalText;
  @DecimalField(UNTIL_DELIVERY) shortfallMwh!: DecimalText | null;
  @DecimalField(UNTIL_DELIVERY) defaultCharge!: DecimalText | null;
  @DecimalField(AMOUNT) net!: DecimalText;
  @FlagField({ description: 'The amount is as contracted' }) provisional!: boolean;

  @JsonField({ description: '{case, result} for `tieline verify`' })
  evidence!: { case: TradeSettlementCase; result: TradeSettlementResult };
}

export class TradeStatementSummary {
  @TextField({ example: '2027-01' }) month!: Month;
  @TextField() participant!: string;
  @TextField() name!: string;
  @ChoiceField(['GBP']) currency!: 'GBP';
  @FlagField({ description: 'Whether any line is' }) provisional!: boolean;
  @WholeField() lineCount!: number;
  @DecimalField({ description: 'By the operator' }) boughtMwh!: DecimalText;
  @DecimalField({ description: 'By the operator' }) soldMwh!: DecimalText;
  @DecimalField(AMOUNT) total!: DecimalText;
}

export class TradeStatement extends TradeStatementSummary {
  @ListField(TradeStatementLine) lines!: TradeStatementLine[];
}
