import type { Instant } from '#domain';
import { FlagField, InstantField, JsonField, ListField, ObjectField, PageQuery } from '#platform';
import { Stamp, TextField, TextListField, WholeField } from '#platform';

export class FileName {
  @TextField({ optional: true, description: "The file's name, for the record" }) name?: string;
}

/** What the file may not say about itself. One that contradicts it is refused. */
export class ImportOptions extends FileName {
  @TextField({ optional: true }) zone?: string;
  @TextField({ optional: true }) interconnector?: string;
  @TextField({ optional: true }) exchange?: string;
  @TextField({ optional: true }) auction?: string;
}

class Revision {
  @JsonField() from!: object;
  @JsonField() to!: object;
  @WholeField({ description: 'The import that `from` came in' }) import!: number;
}

/** The counts are of values: a ladder, an order book or an outage message is one. */
export class ImportSummary {
  @WholeField() rowCount!: number;
  @TextListField({ description: 'The links or zones' }) subjects!: string[];
  @InstantField({ nullable: true }) start!: Instant | null;
  @InstantField({ nullable: true }) end!: Instant | null;
  @WholeField() added!: number;
  @WholeField() revised!: number;
  @WholeField() unchanged!: number;
  @WholeField({ description: 'A later upload or revision is already stored' }) outdated!: number;
  @ListField(Revision, { description: 'The first few' }) revisions!: Revision[];
  @TextListField() warnings!: string[];
}

export class ImportPreview extends ImportSummary {
  @TextField() kind!: string;
  @TextField() sha256!: string;
  @JsonField({ list: true, description: 'The first few' }) rows!: object[];
  @WholeField({ nullable: true, description: 'The import that this file already is' })
  repeats!: number | null;
}

export class Withdrawal extends Stamp {
  @TextField() reason!: string;
}

export class Import extends ImportSummary {
  @WholeField() id!: number;
  @TextField() name!: string;
  @TextField() kind!: string;
  @TextField() sha256!: string;
  @JsonField() options!: object;
  @ObjectField(Stamp) sent!: Stamp;
  @ObjectField(Withdrawal, { nullable: true }) withdrawal!: Withdrawal | null;
}

export class StoredImport extends Import {
  @FlagField({ description: 'The file had been imported, so nothing changed' }) repeated!: boolean;
}

export class ImportQuery extends PageQuery {
  @TextField({ optional: true }) kind?: string;
}
