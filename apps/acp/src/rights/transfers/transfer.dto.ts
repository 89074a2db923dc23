import { MAX_VOLUME_MW, TIMEFRAMES, TRANSFER_ENDINGS, type Instant, type Timeframe } from '#domain';
import { ChoiceField, InstantField, ObjectField, Stamp, TextField, WholeField } from '#platform';
import { DirectedInterval } from '../days/day.dto';
import { HolderListQuery } from '../scope';

const TRANSFER_STATUSES = ['proposed', ...TRANSFER_ENDINGS] as const;
type TransferStatus = (typeof TRANSFER_STATUSES)[number];

class TransferredBand extends DirectedInterval {
  @TextField({ example: 'NEMO' }) interconnector!: string;
  @TextField({ example: 'ACME-2', description: "A participant's code" }) receiver!: string;
  @WholeField({ min: 1, max: MAX_VOLUME_MW }) volumeMw!: number;
}

export class NewRightsTransfer extends TransferredBand {
  @ChoiceField(TIMEFRAMES, { optional: true, description: 'By default long-term' })
  timeframe?: Timeframe;

  @TextField({ optional: true, description: "Only this auction's rights. By default the oldest" })
  auction?: string;
}

export class RightsTransfer extends TransferredBand {
  @WholeField() id!: number;
  @TextField() sender!: string;
  @ChoiceField(TIMEFRAMES) timeframe!: Timeframe;
  @TextField({ nullable: true }) auction!: string | null;
  @ChoiceField(TRANSFER_STATUSES) status!: TransferStatus;
  @InstantField() confirmBy!: Instant;
  @ObjectField(Stamp) proposed!: Stamp;
  @ObjectField(Stamp, { nullable: true }) ended!: Stamp | null;
}

export class TransferQuery extends HolderListQuery {
  @ChoiceField(TRANSFER_STATUSES, { optional: true }) status?: TransferStatus;
}
