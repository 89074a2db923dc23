import { ForwardMigration } from './forward-migration';

export class TradeStatements1797840000002 extends ForwardMigration {
  protected readonly sql = `
    CREATE SCHEMA settlement;

    CREATE TABLE settlement.counterparties (
      code text PRIMARY KEY,
      position integer GENERATED ALWAYS AS IDENTITY UNIQUE,
      name text NOT NULL
    );

    CREATE TABLE settlement.trades (
      id text PRIMARY KEY,
      position integer GENERATED ALWAYS AS IDENTITY UNIQUE,
      auction text NOT NULL,
      lot integer NOT NULL,
      bid text NOT NULL,
      participant text NOT NULL REFERENCES settlement.counterparties,
      direction text NOT NULL CHECK (direction IN ('buy', 'sell')),
      interconnector text NOT NULL,
      volume_mw integer NOT NULL,
      price numeric NOT NULL,
      default_price numeric NOT NULL,
      start_at timestamptz NOT NULL,
      end_at timestamptz NOT NULL,
      cancelled_mw json,
      delivered_mw json,
      breach_mw json,
      relieved_mw json,
      next_best_price numeric,
      decided_at timestamptz,
      settled boolean NOT NULL
    );
    CREATE INDEX ON settlement.trades (participant, end_at);
  `;
}
