import { BID_TYPES, type BidType, type DecimalText, type Instant } from '#domain';
import { ChoiceField, DecimalField, InstantField, ListField } from '#platform';
import { TextField, TextListField, WholeField } from '#platform';
import { Acknowledgement, Submission } from '../bidding/bid.dto';
import { CellFault } from '../uploads/upload.dto';

const OPTIONAL = { optional: true };
const WARNINGS = { description: 'Volumes that were rounded down, and rows that hold no bid' };

export class FileAcknowledgement extends Acknowledgement {
  @TextListField(WARNINGS) warnings!: string[];
}

export class CompliantBids extends Submission {
  @ChoiceField(['compliant'], { description: 'Nothing was submitted' }) status!: 'compliant';
  @TextListField(WARNINGS) warnings!: string[];
}

/** A field is absent where its cell cannot be read. */
class ReadBidRow {
  @TextField({ example: 'row 5' }) place!: string;
  @ChoiceField(BID_TYPES, OPTIONAL) type?: BidType;
  @WholeField(OPTIONAL) volumeMw?: number;
  @TextListField(OPTIONAL) interconnectors?: string[];
  @InstantField(OPTIONAL) start?: Instant;
  @InstantField(OPTIONAL) end?: Instant;
  @DecimalField(OPTIONAL) price?: DecimalText;
  @ListField(CellFault) faults!: CellFault[];
}

export class ReadBidFile {
  @ListField(ReadBidRow) rows!: ReadBidRow[];
  @ListField(CellFault, { description: 'Those of none of the rows' }) faults!: CellFault[];
  @TextListField(WARNINGS) warnings!: string[];
}
