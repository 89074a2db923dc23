import { ForwardMigration } from './forward-migration';

export class JournalChain1797840000018 extends ForwardMigration {
  protected readonly sql = `
    ALTER TABLE platform.journal_inbox ADD channel text;
    ALTER TABLE platform.journal ADD channel text, ADD hash text;

    CREATE FUNCTION platform.entry_text(seq bigint, type text, at timestamptz, actor json,
      channel text, audience text[], data json, detail json) RETURNS text LANGUAGE sql STABLE AS $$
      SELECT array_to_json(ARRAY[seq::text, type, (extract(epoch FROM at) * 1000000)::bigint::text,
        actor::text, channel, array_to_json(audience)::text, data::text, detail::text])::text
    $$;

    -- As a window function it gives each entry's hash, starting from the hash before the first.
    CREATE FUNCTION platform.next_hash(previous text, start text, entry text) RETURNS text
      LANGUAGE sql STABLE AS $$
      SELECT encode(sha256(convert_to(coalesce(previous, start) || entry, 'UTF8')), 'hex')
    $$;
    CREATE AGGREGATE platform.chain(text, text) (SFUNC = platform.next_hash, STYPE = text);

    ALTER TABLE platform.journal DISABLE TRIGGER append_only;
    UPDATE platform.journal SET hash = chained.hash FROM (
      SELECT seq, platform.chain('',
        platform.entry_text(seq, type, at, actor, channel, audience, data, detail)
      ) OVER (ORDER BY seq) AS hash FROM platform.journal
    ) chained WHERE chained.seq = journal.seq;
    ALTER TABLE platform.journal ENABLE TRIGGER append_only, ALTER hash SET NOT NULL;

    -- Entries are chained where they are numbered, so no writer waits for the one before it.
    CREATE OR REPLACE FUNCTION platform.sequence_journal() RETURNS void LANGUAGE plpgsql AS $$
    DECLARE
      last_seq bigint;
      last_hash text;
    BEGIN
      IF NOT EXISTS (SELECT FROM platform.journal_inbox) THEN RETURN; END IF;
      PERFORM pg_advisory_xact_lock(hashtextextended('journal', 0));
      SELECT seq, hash INTO last_seq, last_hash FROM platform.journal ORDER BY seq DESC LIMIT 1;
      WITH moved AS (DELETE FROM platform.journal_inbox RETURNING *),
        numbered AS (
          SELECT coalesce(last_seq, 0) + row_number() OVER (ORDER BY id) AS seq, * FROM moved)
      INSERT INTO platform.journal (seq, type, at, actor, channel, audience, data, detail, hash)
      SELECT seq, type, at, actor, channel, audience, data, detail,
        platform.chain(coalesce(last_hash, ''),
          platform.entry_text(seq, type, at, actor, channel, audience, data, detail)
        ) OVER (ORDER BY seq)
      FROM numbered;
      PERFORM pg_notify('journal', '');
    END $$;

    CREATE TABLE platform.journal_checkpoints (
      seq bigint PRIMARY KEY,
      signed text NOT NULL
    );
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON platform.journal_checkpoints
      FOR EACH STATEMENT EXECUTE FUNCTION platform.refuse_change();
  `;
}
