import { Entity } from 'typeorm';
import type { Organisation } from '#domain';
import { Stored, StoredPosition } from '#platform';
import type { PartyDetails } from './party.dto';

@Entity({ schema: 'settlement', name: 'parties' })
export class PartyRecord {
  @Stored('text', { primary: true }) id!: Organisation;
  @StoredPosition() position!: number;
  @Stored('json') details!: PartyDetails;
}
