import type { DecimalText } from '#domain';
import { BidPriceField, ChoiceField, DecimalField, ObjectField, Stamp } from '#platform';
import { TextField, WholeField } from '#platform';
import { Reason } from '../back-office';
import { ParticipantQuery } from '../defaults/default-case.dto';
import { Decision } from '../manual-lines/manual-line.dto';

export const APPEAL_STATUSES = ['open', 'upheld', 'rejected'] as const;
export type AppealStatus = (typeof APPEAL_STATUSES)[number];

/** Procurement Framework 11.19. Only a price can be appealed, so there is no field for a volume. */
export class NewAppeal {
  @TextField() trade!: string;
  @TextField({ long: true, description: 'Evidence that the price was an obvious error' })
  obviousError!: string;

  @TextField({ long: true, description: 'Evidence of serious financial consequences' })
  seriousConsequences!: string;
}

export class Upholding extends Reason {
  @BidPriceField({ optional: true, description: 'Only where the stack has none' })
  nextBestPrice?: DecimalText;
}

const ONCE_UPHELD = { nullable: true, description: 'Shown to the counterparty once upheld' };

export class Appeal extends NewAppeal {
  @WholeField() id!: number;
  @TextField() participant!: string;
  @ChoiceField(APPEAL_STATUSES) status!: AppealStatus;
  @DecimalField() tradedPrice!: DecimalText;
  @DecimalField(ONCE_UPHELD) nextBestPrice!: DecimalText | null;
  @DecimalField(ONCE_UPHELD) correctedPrice!: DecimalText | null;
  @ObjectField(Stamp) made!: Stamp;
  @ObjectField(Decision, { nullable: true }) decided!: Decision | null;
}

export class AppealQuery extends ParticipantQuery {
  @ChoiceField(APPEAL_STATUSES, { optional: true }) status?: AppealStatus;
}
