import { Entity } from 'typeorm';
import { Stored, StoredPosition } from '../database/columns';

@Entity({ schema: 'platform', name: 'interconnectors' })
export class InterconnectorRecord {
  @Stored('text', { primary: true }) code!: string;
  @StoredPosition() position!: number;
  @Stored('text') name!: string;
  @Stored('text') farZone!: string;
}
