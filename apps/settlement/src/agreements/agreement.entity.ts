import { Entity } from 'typeorm';
import { Stored, StoredPosition, type Stamp } from '#platform';
import type { AgreementTerms } from './agreement.dto';

@Entity({ schema: 'settlement', name: 'agreements' })
export class AgreementRecord {
  @StoredPosition({ primary: true }) position!: number;
  @Stored('text') interconnector!: string;
  @Stored('date') validFrom!: string;
  @Stored('integer') version!: number;
  @Stored('json') terms!: AgreementTerms;
  @Stored('json') saved!: Stamp;
}
