import { ForwardMigration } from './forward-migration';

export class Fallback1797840000012 extends ForwardMigration {
  protected readonly sql = `
    ALTER TABLE acp.participants
      ADD fallback_addresses text[] NOT NULL DEFAULT '{}',
      ADD dkim_keys jsonb NOT NULL DEFAULT '[]';

    ALTER TABLE acp.auctions ADD fallback jsonb;

    CREATE TABLE acp.mailbox_states (
      mailbox text PRIMARY KEY,
      source text NOT NULL,
      epoch text,
      last_id bigint NOT NULL DEFAULT 0,
      read_at timestamptz,
      fault text
    );

    CREATE TABLE acp.messages (
      position integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      mailbox text NOT NULL,
      sha256 text NOT NULL,
      received_at timestamptz NOT NULL,
      read_at timestamptz NOT NULL,
      fingerprint text NOT NULL,
      sender text,
      auction text,
      participant text REFERENCES acp.participants,
      status text NOT NULL,
      judgement json NOT NULL,
      outcome json NOT NULL,
      decision jsonb,
      original bytea NOT NULL,
      UNIQUE (sha256, received_at, mailbox)
    );
    CREATE INDEX ON acp.messages (fingerprint);
    CREATE INDEX ON acp.messages (auction, participant);
    CREATE INDEX ON acp.messages (sender, received_at);
    CREATE INDEX ON acp.messages (position) WHERE status = 'held';

    CREATE TABLE acp.phone_bids (
      position integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      auction text NOT NULL REFERENCES acp.auctions,
      participant text NOT NULL REFERENCES acp.participants,
      call jsonb NOT NULL,
      bids json NOT NULL,
      version integer,
      logged jsonb NOT NULL
    );
    CREATE INDEX ON acp.phone_bids (auction);

    CREATE TABLE acp.awards (
      id text PRIMARY KEY,
      position integer GENERATED ALWAYS AS IDENTITY UNIQUE,
      auction text NOT NULL REFERENCES acp.auctions,
      participant text NOT NULL REFERENCES acp.participants,
      trade json NOT NULL,
      status text NOT NULL CHECK (status IN ('awaiting', 'confirmed', 'void')),
      reminders integer NOT NULL,
      remind_at timestamptz,
      decision jsonb CHECK ((decision IS NULL) = (status = 'awaiting'))
    );
    CREATE INDEX ON acp.awards (auction, participant);
    CREATE INDEX ON acp.awards (remind_at) WHERE status = 'awaiting';

    CREATE TRIGGER original_is_fixed
      BEFORE UPDATE OF original, received_at, judgement OR DELETE OR TRUNCATE ON acp.messages
      FOR EACH STATEMENT EXECUTE FUNCTION platform.refuse_change();
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON acp.phone_bids
      FOR EACH STATEMENT EXECUTE FUNCTION platform.refuse_change();
  `;
}
