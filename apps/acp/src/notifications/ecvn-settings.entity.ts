import { Entity } from 'typeorm';
import { Stored, StoredSecret } from '#platform';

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
  /** It leaves only in a file. */
  @StoredSecret() authorisationKey!: string;
  @Stored('integer') operatorIsParty!: number;
}
