import { ForwardMigration } from './forward-migration';

export class Users1797840000010 extends ForwardMigration {
  protected readonly sql = `
    CREATE TABLE platform.users (
      id uuid PRIMARY KEY,
      position integer GENERATED ALWAYS AS IDENTITY UNIQUE,
      name text NOT NULL,
      email text NOT NULL CHECK (email = lower(email)),
      role text NOT NULL,
      organisation text NOT NULL REFERENCES platform.organisations,
      manages_users boolean NOT NULL,
      stand_in boolean NOT NULL DEFAULT false,
      password_hash text CHECK (NOT stand_in OR password_hash IS NULL),
      totp_secret text,
      totp_offered_secret text,
      totp_last_step integer NOT NULL DEFAULT 0,
      recovery_code_hashes text[] NOT NULL DEFAULT '{}',
      created_at timestamptz NOT NULL,
      last_signed_in_at timestamptz,
      disabled_at timestamptz
    );
    CREATE UNIQUE INDEX ON platform.users (email) WHERE NOT stand_in;
    CREATE UNIQUE INDEX ON platform.users (role, organisation) WHERE stand_in;

    -- Sessions, links and attempts go by real time, which a sandbox's clock does not move.
    CREATE TABLE platform.sessions (
      id uuid PRIMARY KEY,
      token_sha256 text NOT NULL UNIQUE,
      user_id uuid NOT NULL REFERENCES platform.users,
      address text NOT NULL,
      browser text NOT NULL,
      started_at timestamptz NOT NULL DEFAULT clock_timestamp(),
      last_seen_at timestamptz NOT NULL DEFAULT clock_timestamp()
    );
    CREATE INDEX ON platform.sessions (user_id);

    CREATE TABLE platform.password_links (
      token_sha256 text PRIMARY KEY,
      user_id uuid NOT NULL REFERENCES platform.users,
      purpose text NOT NULL CHECK (purpose IN ('invitation', 'reset')),
      expires_at timestamptz NOT NULL
    );
    CREATE INDEX ON platform.password_links (user_id);

    CREATE TABLE platform.attempts (
      subject_sha256 text PRIMARY KEY,
      count integer NOT NULL,
      ends_at timestamptz NOT NULL
    );
    CREATE INDEX ON platform.attempts (ends_at);

    CREATE TABLE platform.sign_in_settings (
      only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
      totp_required_of text NOT NULL,
      idle_minutes integer NOT NULL,
      session_hours integer NOT NULL
    );
    INSERT INTO platform.sign_in_settings VALUES (true, 'nobody', 60, 14);

    -- A change of the settings holds for the sessions that are open.
    CREATE VIEW platform.live_sessions AS
      SELECT s.* FROM platform.sessions s, platform.sign_in_settings
      WHERE last_seen_at + make_interval(mins => idle_minutes) > clock_timestamp()
        AND started_at + make_interval(hours => session_hours) > clock_timestamp();

    ALTER TABLE platform.api_keys
      ADD made_by uuid REFERENCES platform.users,
      ADD personal boolean NOT NULL DEFAULT false CHECK (made_by IS NOT NULL OR NOT personal);

    CREATE INDEX journal_by_type ON platform.journal (type, seq);
  `;
}
