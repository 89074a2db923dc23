import { ForwardMigration } from './forward-migration';

export class CapacityBilling1797840000015 extends ForwardMigration {
  protected readonly sql = `
    CREATE TABLE settlement.capacity_auctions (
      auction text PRIMARY KEY,
      interconnector text NOT NULL,
      direction text NOT NULL,
      product text NOT NULL,
      gate integer,
      start_at timestamptz NOT NULL,
      end_at timestamptz NOT NULL,
      units json NOT NULL,
      ladders json NOT NULL
    );
    CREATE INDEX ON settlement.capacity_auctions (interconnector, end_at);

    CREATE TABLE settlement.capacity_rights (
      position integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      side text NOT NULL CHECK (side IN ('bought', 'resold')),
      auction text NOT NULL,
      participant text NOT NULL,
      interconnector text NOT NULL,
      direction text NOT NULL,
      product text NOT NULL,
      start_at timestamptz NOT NULL,
      end_at timestamptz NOT NULL,
      blocks json NOT NULL
    );
    CREATE INDEX ON settlement.capacity_rights (interconnector, end_at);

    CREATE TABLE settlement.capacity_days (
      interconnector text NOT NULL,
      day date NOT NULL,
      complete boolean NOT NULL,
      claims json NOT NULL,
      nominations json NOT NULL,
      capability json NOT NULL,
      PRIMARY KEY (interconnector, day)
    );

    CREATE TABLE settlement.capacity_billing_terms (
      position integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      interconnector text NOT NULL REFERENCES platform.interconnectors,
      valid_from date NOT NULL,
      version integer NOT NULL,
      terms json NOT NULL,
      saved json NOT NULL,
      UNIQUE (interconnector, valid_from, version)
    );
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON settlement.capacity_billing_terms
      FOR EACH STATEMENT EXECUTE FUNCTION platform.refuse_change();

    ALTER TABLE settlement.disputes ADD issuer text NOT NULL DEFAULT 'operator';
    ALTER TABLE settlement.manual_lines ADD issuer text NOT NULL DEFAULT 'operator';
  `;
}
