import type { Instant, RecordedCall } from '#domain';
import { InstantField, TextField } from '#platform';

export class NewCall implements RecordedCall {
  @InstantField() at!: Instant;
  @TextField({ description: 'Who spoke for the counterparty' }) with!: string;
  @TextField({ long: true }) summary!: string;
  @TextField({ description: "The recording's reference in the phone system" }) recording!: string;
}
