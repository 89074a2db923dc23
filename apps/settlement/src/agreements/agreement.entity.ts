import { Entity } from 'typeorm';
import type { AgreementTerms } from './agreement.dto';
import { DatedTerms } from './dated-terms';

@Entity({ schema: 'settlement', name: 'agreements' })
export class AgreementRecord extends DatedTerms<AgreementTerms> {}
