import { ForwardMigration } from './forward-migration';

export class CapacityAuctions1797840000013 extends ForwardMigration {
  protected readonly sql = `
    CREATE TABLE acp.split_ratios (
      interconnector text NOT NULL REFERENCES platform.interconnectors,
      direction text NOT NULL,
      valid_from date NOT NULL,
      position integer GENERATED ALWAYS AS IDENTITY UNIQUE,
      yearly_ratios jsonb NOT NULL,
      monthly_ratios jsonb NOT NULL,
      PRIMARY KEY (interconnector, direction, valid_from)
    );

    CREATE TABLE acp.capacity_plans (
      interconnector text NOT NULL REFERENCES platform.interconnectors,
      direction text NOT NULL,
      year integer NOT NULL,
      position integer GENERATED ALWAYS AS IDENTITY UNIQUE,
      yearly_ntc_mw integer NOT NULL CHECK (yearly_ntc_mw >= 0),
      monthly_ntc_mw jsonb NOT NULL,
      PRIMARY KEY (interconnector, direction, year)
    );

    CREATE TABLE acp.capacity_calendar (
      position integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      interconnector text NOT NULL REFERENCES platform.interconnectors,
      direction text NOT NULL,
      rule jsonb NOT NULL,
      next_period text NOT NULL,
      due_at timestamptz NOT NULL,
      blocked_by text
    );

    CREATE TABLE acp.capacity_auctions (
      id text PRIMARY KEY,
      position integer GENERATED ALWAYS AS IDENTITY UNIQUE,
      interconnector text NOT NULL REFERENCES platform.interconnectors,
      direction text NOT NULL,
      product text NOT NULL,
      period text NOT NULL,
      start timestamptz NOT NULL,
      "end" timestamptz NOT NULL,
      gate integer,
      fallback boolean NOT NULL,
      state text NOT NULL CHECK (state IN ('live', 'final', 'cancelled')),
      announced_at timestamptz NOT NULL,
      returns_deadline timestamptz CHECK (returns_deadline <= opens_at),
      opens_at timestamptz NOT NULL,
      bid_deadline timestamptz NOT NULL CHECK (bid_deadline > opens_at),
      contestation_minutes integer NOT NULL,
      reserve_price numeric(14, 2) NOT NULL,
      reductions jsonb NOT NULL,
      units jsonb NOT NULL,
      draws_on text NOT NULL,
      returned_mw integer NOT NULL,
      offer_fixed boolean NOT NULL,
      automatic boolean NOT NULL,
      calendar_entry integer,
      excluded text[] NOT NULL,
      clearings integer NOT NULL,
      results jsonb,
      contestation_ends timestamptz CHECK ((contestation_ends IS NULL) = (results IS NULL)),
      open_contestations integer NOT NULL CHECK (open_contestations >= 0),
      ended_at timestamptz CHECK ((ended_at IS NULL) = (state = 'live')),
      end_reason text,
      UNIQUE (calendar_entry, period)
    );
    CREATE INDEX ON acp.capacity_auctions (interconnector, direction, "end");
    CREATE INDEX ON acp.capacity_auctions (bid_deadline) WHERE state = 'live';

    CREATE TABLE acp.capacity_clearings (
      auction text NOT NULL REFERENCES acp.capacity_auctions,
      number integer NOT NULL,
      cleared_at timestamptz NOT NULL,
      reason text,
      evidence json NOT NULL,
      bidders json NOT NULL,
      PRIMARY KEY (auction, number)
    );

    CREATE TABLE acp.contestations (
      position integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      auction text NOT NULL,
      clearing integer NOT NULL,
      participant text NOT NULL REFERENCES acp.participants,
      reason text NOT NULL,
      raised jsonb NOT NULL,
      status text NOT NULL,
      answer text,
      decided jsonb,
      FOREIGN KEY (auction, clearing) REFERENCES acp.capacity_clearings
    );
    CREATE INDEX ON acp.contestations (auction);

    CREATE TABLE acp.bid_documents (
      auction text NOT NULL,
      participant text NOT NULL,
      version integer NOT NULL,
      id text NOT NULL,
      revision integer NOT NULL,
      PRIMARY KEY (auction, participant, version),
      FOREIGN KEY (auction, participant, version) REFERENCES acp.submissions
    );

    CREATE TABLE acp.default_bids (
      position integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      participant text NOT NULL REFERENCES acp.participants,
      interconnector text NOT NULL REFERENCES platform.interconnectors,
      direction text NOT NULL,
      product text NOT NULL,
      saved_at timestamptz NOT NULL,
      bids jsonb NOT NULL
    );

    CREATE TABLE acp.collateral (
      position integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      participant text NOT NULL REFERENCES acp.participants,
      form text NOT NULL,
      amount numeric(14, 2) NOT NULL CHECK (amount > 0),
      reference text NOT NULL,
      expires_at timestamptz,
      lodged jsonb NOT NULL,
      released jsonb,
      release_reason text
    );

    -- What each award, provisional or final, adds to a month's invoice.
    CREATE TABLE acp.award_instalments (
      auction text NOT NULL REFERENCES acp.capacity_auctions,
      participant text NOT NULL REFERENCES acp.participants,
      month text NOT NULL,
      interconnector text NOT NULL,
      amount numeric NOT NULL,
      deferred boolean NOT NULL,
      invoiced boolean NOT NULL,
      PRIMARY KEY (auction, participant, month)
    );
    CREATE INDEX ON acp.award_instalments (participant) WHERE NOT invoiced;

    -- Participants' invoices, as the journal tells of them. Those for capacity have a month.
    CREATE TABLE acp.invoice_balances (
      invoice text PRIMARY KEY,
      participant text NOT NULL,
      interconnector text,
      month text,
      total numeric NOT NULL,
      outstanding numeric NOT NULL
    );

    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON acp.capacity_clearings
      FOR EACH STATEMENT EXECUTE FUNCTION platform.refuse_change();
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON acp.default_bids
      FOR EACH STATEMENT EXECUTE FUNCTION platform.refuse_change();
  `;
}
