import { Entity } from 'typeorm';
import { Stored } from '#platform';

/** The ENTSO-E document that one version of a set came in. */
@Entity({ schema: 'acp', name: 'bid_documents' })
export class BidDocumentRecord {
  @Stored('text', { primary: true }) auction!: string;
  @Stored('text', { primary: true }) participant!: string;
  @Stored('integer', { primary: true }) version!: number;
  @Stored('text') id!: string;
  @Stored('integer') revision!: number;
}
