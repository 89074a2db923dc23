import type { Instant } from '#domain';
import { ChoiceField, InstantField, ListField, ObjectField } from '#platform';
import { TextField, TextListField, WholeField } from '#platform';
import { MAX_WINDOW_MINUTES, Requirement } from '../auctions/auction.dto';
import { CellFault } from '../uploads/upload.dto';

const OPTIONAL = { optional: true };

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
