import { ForwardMigration } from './forward-migration';

export class GroupedSubmissions1797840000021 extends ForwardMigration {
  protected readonly sql = `
    -- Keeps sets that were checked against a copy of the rules, each of another participant, with
    -- their replies and entries. It takes the locks that a lone submission takes, and then reads the
    -- clock. It leaves out any set whose lock is busy, whose key is used or whose rules have changed.
    CREATE FUNCTION acp.keep_sets(auction_id text, rules_mark text, sets jsonb, OUT kept_at timestamptz,
      OUT versions json) LANGUAGE plpgsql SET plan_cache_mode = force_generic_plan
      -- A plan that was made while a table was empty must still use its index.
      SET enable_seqscan = off SET jit = off AS $$
    DECLARE
      held text[];
    BEGIN
      IF NOT pg_try_advisory_xact_lock_shared(hashtextextended('auction:' || auction_id, 0)) THEN
        RETURN;
      END IF;
      held := ARRAY(
        SELECT bidder.code
        FROM jsonb_to_recordset(sets) AS sent (participant text, mark text, "keyLock" text),
          LATERAL (SELECT code FROM acp.participants p
            WHERE code = participant AND hashtextextended(p::text, 0)::text = mark
            FOR NO KEY UPDATE SKIP LOCKED) bidder
        WHERE "keyLock" IS NULL OR pg_try_advisory_xact_lock(hashtextextended("keyLock", 0)));
      kept_at := platform.now();
      PERFORM FROM acp.auctions a, acp.settings s
        WHERE id = auction_id AND hashtextextended(a::text || s::text, 0)::text = rules_mark
          AND state = 'live' AND NOT unsealed AND kept_at < bid_deadline;
      IF NOT FOUND THEN RETURN; END IF;

      WITH next AS MATERIALIZED (
        SELECT sent.*, 'participant:' || participant AS owner,
          1 + coalesce((SELECT max(version) FROM acp.submissions
            WHERE auction = auction_id AND participant = sent.participant), 0) AS version
        FROM jsonb_to_recordset(sets) AS sent (participant text, id uuid, bids jsonb,
          "bidsSha256" text, key text, "requestSha256" text, actor json, channel text)
        WHERE participant = ANY(held) AND (SELECT true FROM platform.replies
          WHERE organisation = 'participant:' || participant AND idempotency_key = key) IS NULL
      ), stored AS (
        INSERT INTO acp.submissions (auction, participant, version, id, received_at, channel, bids)
        SELECT auction_id, participant, version, id, kept_at, 'platform', bids FROM next
      ), replied AS (
        INSERT INTO platform.replies (organisation, idempotency_key, request_sha256, reply, at)
        SELECT owner, key, "requestSha256", json_build_object('storedVersion', version), kept_at
        FROM next WHERE key IS NOT NULL
      ), told AS (
        INSERT INTO platform.journal_inbox (type, at, actor, channel, audience, data, detail)
        SELECT 'bids.submitted', kept_at, actor, channel, ARRAY['operator', owner],
          json_build_object('auction', auction_id, 'participant', participant, 'version', version),
          json_build_object('submissionId', id, 'receivedAt', kept_at, 'bidsSha256', "bidsSha256")
        FROM next
      ) SELECT json_object_agg(participant, version) INTO versions FROM next;
    END $$;
  `;
}
