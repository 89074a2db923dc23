import { Entity } from 'typeorm';
import type { MarketKind } from '#domain';
import { Stored, StoredPosition, type Stamp } from '#platform';
import type { ImportSummary, Withdrawal } from './import.dto';

@Entity({ schema: 'settlement', name: 'imports' })
export class ImportRecord {
  @StoredPosition({ primary: true }) position!: number;
  @Stored('text') name!: string;
  @Stored('text') kind!: MarketKind;
  @Stored('text') sha256!: string;
  /** A file that does not name its link or zone gives other rows under other options. */
  @Stored('text') rowsSha256!: string;
  @Stored('json') options!: object;
  @Stored('json') summary!: ImportSummary;
  @Stored('json') sent!: Stamp;
  @Stored('bytea', { select: false }) content!: Buffer;
  @Stored('json', { nullable: true }) withdrawal!: Withdrawal | null;
}
