import { BID_TYPES, type BidType, type DecimalText, type Fault, type Instant } from '#domain';
import { TABLE_FORMATS, type TableFileFormat } from '#formats';
import { ChoiceField, DecimalField, InstantField, ListField, ObjectField } from '#platform';
import { TextField, TextListField, WholeField } from '#platform';
import { MAX_WINDOW_MINUTES, Requirement } from '../auctions/auction.dto';
import { Acknowledgement, Submission } from '../bidding/bid.dto';

const OPTIONAL = { optional: true };
const WARNINGS = { description: 'Volumes that were rounded down, and rows that hold no bid' };

export class TemplateQuery {
  @ChoiceField(TABLE_FORMATS, { ...OPTIONAL, description: 'By default xlsx' })
  format?: TableFileFormat;
}

export class FileAcknowledgement extends Acknowledgement {
  @TextListField(WARNINGS) warnings!: string[];
}

export class CompliantBids extends Submission {
  @ChoiceField(['compliant'], { description: 'Nothing was submitted' }) status!: 'compliant';
  @TextListField(WARNINGS) warnings!: string[];
}

export class CellFault implements Fault {
  @TextField({ example: 'row 5, column G (Price (£/MWh))' }) path!: string;
  @TextField({ ...OPTIONAL, example: 'price' }) field?: string;
  @TextField() code!: string;
  @TextField() message!: string;
}

/** A field is absent where its cell cannot be read. */
export class ReadBidRow {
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

export class LotFileOptions {
  @InstantField({ ...OPTIONAL, description: 'Where the file gives none' }) bidDeadline?: Instant;
  @WholeField({ ...OPTIONAL, min: 0, max: MAX_WINDOW_MINUTES }) windowMinutes?: number;
  @TextField(OPTIONAL) shortWindowReason?: string;
  @TextField({ ...OPTIONAL, description: 'Opens it in email fallback' }) fallbackReason?: string;
  @InstantField(OPTIONAL) gateClosure?: Instant;
  @ChoiceField(['true', 'false'], OPTIONAL) test?: 'true' | 'false';
  @TextField({ ...OPTIONAL, description: 'Where the file names no link' }) interconnector?: string;
  @TextField({ ...OPTIONAL, description: 'Which lots, where the file has several auctions' })
  auction?: string;
}

export class LotFilePreview {
  @ObjectField(Requirement, { description: 'A body for POST /v1/auctions' })
  requirement!: Requirement;

  @ListField(CellFault, { description: 'Why it would not open now' }) faults!: CellFault[];
  @TextListField() warnings!: string[];
}
