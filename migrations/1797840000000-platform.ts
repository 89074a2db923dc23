import { ForwardMigration } from './forward-migration';

export class Platform1797840000000 extends ForwardMigration {
  protected readonly sql = `
    CREATE SCHEMA platform;

    CREATE FUNCTION platform.refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
      RAISE EXCEPTION '% on %.% is not allowed', TG_OP, TG_TABLE_SCHEMA, TG_TABLE_NAME;
    END $$;

    CREATE TABLE platform.installation (
      only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
      sandbox boolean NOT NULL,
      invented boolean NOT NULL CHECK (sandbox OR NOT invented),
      clock_offset_ms bigint NOT NULL CHECK (sandbox OR clock_offset_ms = 0)
    );
    CREATE TRIGGER fixed BEFORE UPDATE OF sandbox OR DELETE OR TRUNCATE ON platform.installation
      FOR EACH STATEMENT EXECUTE FUNCTION platform.refuse_change();

    -- now() stands still during a transaction, and JavaScript has no microseconds.
    CREATE FUNCTION platform.now() RETURNS timestamptz LANGUAGE sql VOLATILE AS $$
      SELECT date_trunc('milliseconds', clock_timestamp())
        + (clock_offset_ms || ' milliseconds')::interval
      FROM platform.installation
    $$;

    CREATE TABLE platform.signing_keys (
      position integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      private_key_pem text NOT NULL
    );

    CREATE TABLE platform.interconnectors (
      code text PRIMARY KEY,
      position integer GENERATED ALWAYS AS IDENTITY UNIQUE,
      name text NOT NULL,
      far_zone text NOT NULL
    );
    INSERT INTO platform.interconnectors (code, name, far_zone) VALUES
      ('IFA1', 'IFA', 'FR'), ('IFA2', 'IFA2', 'FR'), ('BN', 'BritNed', 'NL'),
      ('NEMO', 'Nemo Link', 'BE'), ('EL', 'ElecLink', 'FR'), ('VKL', 'Viking Link', 'DK1'),
      ('NSL', 'North Sea Link', 'NO2'), ('MOYLE', 'Moyle', 'SEM'), ('EWIC', 'East-West', 'SEM'),
      ('GREENLINK', 'Greenlink', 'SEM');

    CREATE TABLE platform.organisations (id text PRIMARY KEY);
    INSERT INTO platform.organisations
      SELECT 'operator' UNION SELECT 'owner:' || code FROM platform.interconnectors;

    CREATE TABLE platform.api_keys (
      id uuid PRIMARY KEY,
      position integer GENERATED ALWAYS AS IDENTITY UNIQUE,
      name text NOT NULL,
      role text NOT NULL,
      organisation text NOT NULL REFERENCES platform.organisations,
      key_sha256 text NOT NULL UNIQUE,
      created_at timestamptz NOT NULL,
      revoked_at timestamptz
    );

    CREATE TABLE platform.sign_ins (
      code_sha256 text PRIMARY KEY,
      expires_at timestamptz NOT NULL
    );

    -- json, not jsonb: a replay keeps the order of the first reply's fields.
    CREATE TABLE platform.replies (
      organisation text NOT NULL,
      idempotency_key text NOT NULL,
      request_sha256 text NOT NULL,
      reply json NOT NULL,
      at timestamptz NOT NULL DEFAULT platform.now(),
      PRIMARY KEY (organisation, idempotency_key)
    );

    CREATE TABLE platform.journal_inbox (
      id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      type text NOT NULL,
      at timestamptz NOT NULL DEFAULT platform.now(),
      actor json,
      audience text[] NOT NULL,
      data json NOT NULL,
      detail json
    );

    CREATE TABLE platform.journal (
      seq bigint PRIMARY KEY,
      type text NOT NULL,
      at timestamptz NOT NULL,
      actor json,
      audience text[] NOT NULL,
      data json NOT NULL,
      detail json
    );
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON platform.journal
      FOR EACH STATEMENT EXECUTE FUNCTION platform.refuse_change();

    -- Writers commit in any order, so they leave their entries in the inbox. Numbers are given
    -- here, to committed entries only and by one caller at a time: none can appear behind a reader.
    CREATE FUNCTION platform.sequence_journal() RETURNS void LANGUAGE plpgsql AS $$
    BEGIN
      IF NOT EXISTS (SELECT FROM platform.journal_inbox) THEN RETURN; END IF;
      PERFORM pg_advisory_xact_lock(hashtextextended('journal', 0));
      WITH moved AS (DELETE FROM platform.journal_inbox RETURNING *)
      INSERT INTO platform.journal
      SELECT (SELECT coalesce(max(seq), 0) FROM platform.journal) + row_number() OVER (ORDER BY id),
        type, at, actor, audience, data, detail
      FROM moved;
      PERFORM pg_notify('journal', '');
    END $$;

    CREATE TABLE platform.journal_cursors (
      reader text PRIMARY KEY,
      seq bigint NOT NULL
    );
  `;
}
