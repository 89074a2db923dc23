import type { DecimalText, Instant } from '#domain';
import { DecimalField, InstantField, ListField, TextField, TextListField } from '#platform';
import { WholeField } from '#platform';
import { CellFault } from '../../uploads/upload.dto';

/** A field is absent where its cell is empty or cannot be read. */
class ReadCapacityBidRow {
  @TextField({ example: 'row 5' }) place!: string;
  @InstantField({ optional: true }) start?: Instant;
  @InstantField({ optional: true }) end?: Instant;
  @WholeField({ optional: true }) volumeMw?: number;
  @DecimalField({ optional: true }) price?: DecimalText;
  @ListField(CellFault) faults!: CellFault[];
}

export class ReadCapacityBidFile {
  @ListField(ReadCapacityBidRow) rows!: ReadCapacityBidRow[];
  @ListField(CellFault, { description: 'Those of none of the rows' }) faults!: CellFault[];
  @TextListField() warnings!: string[];
}

export class AllocationDocumentQuery {
  @TextField({ optional: true, description: 'Staff must name one' }) participant?: string;
}
