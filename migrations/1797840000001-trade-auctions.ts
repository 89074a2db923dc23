import { ForwardMigration } from './forward-migration';

export class TradeAuctions1797840000001 extends ForwardMigration {
  protected readonly sql = `
    CREATE SCHEMA acp;

    CREATE TABLE acp.settings (
      only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
      price_cap numeric(14, 2) NOT NULL,
      price_floor numeric(14, 2) NOT NULL CHECK (price_floor < price_cap),
      max_volume_mw integer,
      max_bids_per_lot integer NOT NULL,
      publish_bids boolean NOT NULL
    );
    INSERT INTO acp.settings VALUES (true, 99999, -99999, NULL, 200, false);

    CREATE TABLE acp.participants (
      code text PRIMARY KEY,
      position integer GENERATED ALWAYS AS IDENTITY UNIQUE,
      name text NOT NULL,
      interconnectors text[] NOT NULL,
      email_domains text[] NOT NULL,
      status text NOT NULL,
      gtma_signed_on date,
      test_trade_passed_on date,
      price_cap numeric(14, 2),
      price_floor numeric(14, 2),
      max_volume_mw integer
    );

    CREATE TABLE acp.auctions (
      id text PRIMARY KEY,
      position integer GENERATED ALWAYS AS IDENTITY UNIQUE,
      test boolean NOT NULL,
      state text NOT NULL CHECK (state IN ('live', 'closed', 'cancelled')),
      opened_at timestamptz NOT NULL,
      bid_deadline timestamptz NOT NULL CHECK (bid_deadline > opened_at),
      gate_closure timestamptz,
      short_window_reason text,
      seed text NOT NULL,
      lots jsonb NOT NULL,
      limits jsonb NOT NULL,
      revision integer NOT NULL,
      unsealed boolean NOT NULL,
      reopened boolean NOT NULL,
      ended_at timestamptz CHECK ((ended_at IS NULL) = (state = 'live')),
      end_reason text
    );
    -- Procurement Framework 6.7.
    CREATE UNIQUE INDEX one_live_auction ON acp.auctions ((true)) WHERE state = 'live' AND NOT test;

    CREATE TABLE acp.submissions (
      auction text NOT NULL REFERENCES acp.auctions,
      participant text NOT NULL REFERENCES acp.participants,
      version integer NOT NULL,
      id uuid NOT NULL,
      received_at timestamptz NOT NULL,
      bids jsonb NOT NULL,
      PRIMARY KEY (auction, participant, version)
    );

    CREATE TABLE acp.clearings (
      auction text NOT NULL REFERENCES acp.auctions,
      number integer NOT NULL,
      revision integer NOT NULL,
      cleared_at timestamptz NOT NULL,
      auction_case json NOT NULL,
      result json NOT NULL,
      PRIMARY KEY (auction, number)
    );

    CREATE TABLE acp.trades (
      id text PRIMARY KEY,
      position integer GENERATED ALWAYS AS IDENTITY UNIQUE,
      auction text NOT NULL REFERENCES acp.auctions,
      lot integer NOT NULL,
      bid text NOT NULL,
      participant text NOT NULL REFERENCES acp.participants,
      direction text NOT NULL CHECK (direction IN ('buy', 'sell')),
      interconnector text NOT NULL REFERENCES platform.interconnectors,
      volume_mw integer NOT NULL CHECK (volume_mw > 0),
      price numeric NOT NULL,
      default_price numeric NOT NULL,
      start_at timestamptz NOT NULL,
      end_at timestamptz NOT NULL,
      test boolean NOT NULL,
      status text NOT NULL,
      formed_at timestamptz NOT NULL,
      UNIQUE (auction, lot, bid, interconnector)
    );
    CREATE INDEX ON acp.trades (participant, position);

    CREATE TABLE acp.publications (
      auction text NOT NULL REFERENCES acp.auctions,
      revision integer NOT NULL,
      published_at timestamptz NOT NULL,
      reason text NOT NULL,
      status text NOT NULL,
      bid_deadline timestamptz NOT NULL,
      lots json NOT NULL,
      PRIMARY KEY (auction, revision)
    );

    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON acp.submissions
      FOR EACH STATEMENT EXECUTE FUNCTION platform.refuse_change();
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON acp.clearings
      FOR EACH STATEMENT EXECUTE FUNCTION platform.refuse_change();
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON acp.publications
      FOR EACH STATEMENT EXECUTE FUNCTION platform.refuse_change();
  `;
}
