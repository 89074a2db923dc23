import { ForwardMigration } from './forward-migration';

export class TradeLife1797840000007 extends ForwardMigration {
  protected readonly sql = `
    ALTER TABLE acp.settings
      ADD delivery_tolerance_mw double precision NOT NULL DEFAULT 1,
      ADD nomination_gate_minutes integer NOT NULL DEFAULT 60,
      ADD notification_warning_minutes integer NOT NULL DEFAULT 90;

    ALTER TABLE acp.participants ADD suspensions jsonb NOT NULL DEFAULT '[]';

    ALTER TABLE acp.trades
      DROP CONSTRAINT trades_auction_lot_bid_interconnector_key,
      ADD replaces text REFERENCES acp.trades,
      ADD cancelled_mw jsonb,
      ADD delivered_mw jsonb,
      ADD breach_mw jsonb,
      ADD unaccepted_from timestamptz,
      ADD warned boolean NOT NULL DEFAULT false,
      ADD notified_at timestamptz,
      ADD cancelled_at timestamptz,
      ADD assessed_at timestamptz,
      ADD settled_at timestamptz;
    UPDATE acp.trades SET
      unaccepted_from = CASE WHEN NOT test THEN start_at END,
      (cancelled_mw, delivered_mw, breach_mw) = (
        SELECT jsonb_agg(0), jsonb_agg(NULL::integer), jsonb_agg(0)
        FROM generate_series(start_at, end_at - interval '30 minutes', interval '30 minutes')
      );
    ALTER TABLE acp.trades
      ALTER cancelled_mw SET NOT NULL,
      ALTER delivered_mw SET NOT NULL,
      ALTER breach_mw SET NOT NULL;
    CREATE UNIQUE INDEX ON acp.trades (auction, lot, bid, interconnector) WHERE replaces IS NULL;
    CREATE INDEX ON acp.trades (auction, lot);
    CREATE INDEX ON acp.trades (interconnector, end_at);
    CREATE INDEX ON acp.trades (participant, end_at);
    CREATE INDEX ON acp.trades (end_at) WHERE unaccepted_from IS NOT NULL;

    CREATE TABLE acp.nominations (
      position integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      participant text NOT NULL REFERENCES acp.participants,
      interconnector text NOT NULL REFERENCES platform.interconnectors,
      direction text NOT NULL CHECK (direction IN ('to-gb', 'from-gb')),
      start_at timestamptz NOT NULL,
      end_at timestamptz NOT NULL CHECK (end_at > start_at),
      made_at timestamptz NOT NULL,
      version integer NOT NULL,
      volume_mw double precision NOT NULL CHECK (volume_mw >= 0),
      measured_at text NOT NULL CHECK (measured_at IN ('gb', 'reference-point')),
      gb_mw numeric NOT NULL,
      sent jsonb NOT NULL,
      UNIQUE (interconnector, end_at, start_at, participant, direction, made_at, version)
    );

    CREATE TABLE acp.complete_days (
      position integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      interconnector text NOT NULL REFERENCES platform.interconnectors,
      day date NOT NULL,
      marked jsonb NOT NULL,
      UNIQUE (interconnector, day)
    );

    CREATE TABLE acp.ecvn_settings (
      only_row boolean PRIMARY KEY CHECK (only_row),
      sender_id text NOT NULL,
      recipient_id text NOT NULL,
      live boolean NOT NULL
    );

    CREATE TABLE acp.ecvn_authorisations (
      participant text PRIMARY KEY REFERENCES acp.participants,
      authorisation_id text NOT NULL UNIQUE,
      authorisation_key text NOT NULL,
      operator_is_party integer NOT NULL CHECK (operator_is_party IN (1, 2))
    );

    CREATE TABLE acp.contract_notifications (
      -- The file's sequence number. An identity column would leave a gap after a rollback.
      position integer PRIMARY KEY,
      participant text NOT NULL REFERENCES acp.participants,
      day date NOT NULL,
      first_authorisation_id text NOT NULL,
      reference text NOT NULL,
      replaces integer UNIQUE REFERENCES acp.contract_notifications,
      live boolean NOT NULL,
      operator_is_party integer NOT NULL,
      volumes_mwh jsonb NOT NULL,
      holdings jsonb NOT NULL,
      content text NOT NULL,
      built_at timestamptz NOT NULL,
      status text NOT NULL CHECK (status IN ('pending', 'accepted', 'rejected')),
      outcome jsonb CHECK ((outcome IS NULL) = (status = 'pending')),
      flags jsonb NOT NULL
    );
    CREATE INDEX ON acp.contract_notifications (participant, day);

    CREATE TABLE acp.trade_requests (
      position integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      trade text NOT NULL REFERENCES acp.trades,
      auction text NOT NULL REFERENCES acp.auctions,
      participant text NOT NULL REFERENCES acp.participants,
      type text NOT NULL CHECK (type IN ('problem', 'alternative', 'cancellation')),
      from_party text NOT NULL CHECK (from_party IN ('counterparty', 'operator')),
      reason text NOT NULL,
      start_at timestamptz NOT NULL,
      end_at timestamptz NOT NULL,
      volume_mw integer NOT NULL CHECK (volume_mw > 0),
      alternative jsonb CHECK ((alternative IS NOT NULL) = (type = 'alternative')),
      made jsonb NOT NULL,
      status text NOT NULL CHECK (status IN ('open', 'granted', 'refused')),
      decision jsonb CHECK ((decision IS NULL) = (status = 'open')),
      formed_trade text REFERENCES acp.trades,
      failure_summary_awaited boolean NOT NULL,
      failure_summary jsonb
    );
    CREATE INDEX ON acp.trade_requests (trade);

    CREATE TABLE acp.trade_calls (
      position integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      trade text NOT NULL REFERENCES acp.trades,
      called_at timestamptz NOT NULL,
      spoke_with text NOT NULL,
      summary text NOT NULL,
      recording text NOT NULL,
      logged jsonb NOT NULL
    );
    CREATE INDEX ON acp.trade_calls (trade);

    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON acp.nominations
      FOR EACH STATEMENT EXECUTE FUNCTION platform.refuse_change();
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON acp.complete_days
      FOR EACH STATEMENT EXECUTE FUNCTION platform.refuse_change();
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON acp.trade_calls
      FOR EACH STATEMENT EXECUTE FUNCTION platform.refuse_change();
    CREATE TRIGGER file_is_fixed
      BEFORE UPDATE OF position, volumes_mwh, holdings, content OR DELETE OR TRUNCATE
      ON acp.contract_notifications
      FOR EACH STATEMENT EXECUTE FUNCTION platform.refuse_change();
  `;
}
