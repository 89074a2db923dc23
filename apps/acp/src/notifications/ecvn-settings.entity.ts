import { Entity } from 'typeorm';
import { Stored } from '#platform';

/** There is no row until an administrator has given the settings. */
@Entity({ schema: 'acp', name: 'ecvn_settings' })
export class EcvnSettingsRecord {
  @Stored('boolean', { primary: true }) onlyRow!: boolean;
  @Stored('text') senderId!: string;
  @Stored('text') recipientId!: string;
  @Stored('boolean') live!: boolean;
}

@Entity({ schema: 'acp', name: 'ecvn_authorisations' })
export class AuthorisationRecord {
  @Stored('text', { primary: true }) participant!: string;
  @Stored('text') authorisationId!: string;
  /** A secret, which leaves only in a file. */
  @Stored('text') authorisationKey!: string;
  @Stored('integer') operatorIsParty!: number;
}
