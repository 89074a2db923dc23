import { ForwardMigration } from './forward-migration';

export class KeysAndOpenId1797840000019 extends ForwardMigration {
  protected readonly sql = `
    ALTER TABLE platform.api_keys
      ADD read_only boolean NOT NULL DEFAULT false,
      ADD expires_at timestamptz,
      ADD public_key text,
      ADD made_by_key uuid REFERENCES platform.api_keys,
      ADD counts_as_key uuid REFERENCES platform.api_keys;

    CREATE TABLE platform.spent_nonces (
      key_id uuid NOT NULL,
      nonce text NOT NULL,
      kept_until timestamptz NOT NULL,
      PRIMARY KEY (key_id, nonce)
    );
    CREATE INDEX ON platform.spent_nonces (kept_until);

    -- It always has its row, so that a sign-in has something to lock.
    CREATE TABLE platform.openid_settings (
      only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
      issuer text,
      client_id text,
      client_secret platform.secret,
      required boolean NOT NULL DEFAULT false,
      CHECK (num_nulls(issuer, client_id, client_secret) IN (0, 3)),
      CHECK (issuer IS NOT NULL OR NOT required)
    );
    INSERT INTO platform.openid_settings DEFAULT VALUES;

    ALTER TABLE platform.sessions ADD through_openid boolean NOT NULL DEFAULT false;
    CREATE OR REPLACE VIEW platform.live_sessions AS
      SELECT s.* FROM platform.sessions s, platform.sign_in_settings
      WHERE last_seen_at + make_interval(mins => idle_minutes) > clock_timestamp()
        AND started_at + make_interval(hours => session_hours) > clock_timestamp();

    ALTER TABLE platform.users
      ADD openid_issuer text,
      ADD openid_subject text,
      ADD UNIQUE (openid_issuer, openid_subject),
      ADD CHECK (openid_subject IS NULL OR organisation = 'operator' AND NOT stand_in),
      ADD names_borne text[] NOT NULL DEFAULT '{}',
      ADD identities_borne text[] NOT NULL DEFAULT '{}';

    CREATE FUNCTION platform.mark_of(name text) RETURNS text LANGUAGE sql IMMUTABLE AS $$
      SELECT regexp_replace(lower(normalize(name, NFKC)), '[[:space:]]', '', 'g')
    $$;

    -- Every name, address and OpenID subject that an account has had, for the own-work rule.
    CREATE FUNCTION platform.remember_marks() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
      NEW.names_borne := ARRAY(
        SELECT DISTINCT unnest(NEW.names_borne || platform.mark_of(NEW.name)));
      NEW.identities_borne := array_remove(ARRAY(
        SELECT DISTINCT unnest(NEW.identities_borne
          || ARRAY[NEW.email, NEW.openid_issuer || ' ' || NEW.openid_subject])), NULL);
      RETURN NEW;
    END $$;
    CREATE TRIGGER remember_marks BEFORE INSERT OR UPDATE OF name, email, openid_subject
      ON platform.users FOR EACH ROW EXECUTE FUNCTION platform.remember_marks();
    UPDATE platform.users SET name = name;

    -- For a person: their names, and the accounts that have had their address or subject.
    -- For a key that no person made: the accounts that have had its name.
    CREATE FUNCTION platform.aliases(person uuid, key_name text) RETURNS text[]
      LANGUAGE sql STABLE AS $$
      SELECT own.names_borne || ARRAY(
        SELECT id::text FROM platform.users other
        WHERE organisation = 'operator' AND CASE WHEN person IS NULL
          THEN platform.mark_of(key_name) = ANY(other.names_borne)
          ELSE other.identities_borne && own.identities_borne END)
      FROM (SELECT) one LEFT JOIN platform.users own ON own.id = person
    $$;
  `;
}
