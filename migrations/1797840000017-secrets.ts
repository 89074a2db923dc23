import { ForwardMigration } from './forward-migration';

/** It marks the secrets. The start that follows has the key, and encrypts them. */
export class Secrets1797840000017 extends ForwardMigration {
  protected readonly sql = `
    CREATE DOMAIN platform.secret AS text;

    ALTER TABLE platform.installation ADD secret_key_fingerprint text;
    ALTER TABLE platform.signing_keys
      ALTER private_key_pem TYPE platform.secret,
      ADD public_key json;
    ALTER TABLE platform.users
      ALTER totp_secret TYPE platform.secret,
      ALTER totp_offered_secret TYPE platform.secret;
    ALTER TABLE platform.webhooks
      ALTER secret TYPE platform.secret,
      ALTER former_secret TYPE platform.secret;
    ALTER TABLE settlement.feeds ALTER token TYPE platform.secret;
    ALTER TABLE acp.ecvn_authorisations ALTER authorisation_key TYPE platform.secret;

    DROP TRIGGER file_is_fixed ON acp.contract_notifications;
    ALTER TABLE acp.contract_notifications ALTER content TYPE platform.secret;
    CREATE TRIGGER file_is_fixed
      BEFORE UPDATE OF position, volumes_mwh, holdings, content OR DELETE OR TRUNCATE
      ON acp.contract_notifications
      FOR EACH STATEMENT EXECUTE FUNCTION platform.refuse_change();

    ALTER TABLE platform.mailboxes
      ADD smtp_password platform.secret,
      ADD imap_password platform.secret;
    UPDATE platform.mailboxes SET
      smtp_password = smtp->>'password', smtp = (smtp::jsonb - 'password')::json,
      imap_password = imap->>'password', imap = (imap::jsonb - 'password')::json;

    -- Sealed mail holds a link that sets a password, or a participant's bids.
    ALTER TABLE platform.deliveries ADD sealed_content platform.secret;
    UPDATE platform.deliveries SET sealed_content = convert_from(content, 'UTF8'), content = NULL
      WHERE sealed;
    ALTER TABLE platform.deliveries
      ADD CHECK (NOT sealed OR content IS NULL),
      ADD CHECK (status <> 'delivered' OR sealed_content IS NULL);

    ALTER DOMAIN platform.secret ADD CONSTRAINT encrypted CHECK (VALUE ~ '^v[0-9]+:') NOT VALID;
  `;
}
