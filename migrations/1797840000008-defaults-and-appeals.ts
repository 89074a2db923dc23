import { ForwardMigration } from './forward-migration';

export class DefaultsAndAppeals1797840000008 extends ForwardMigration {
  protected readonly sql = `
    CREATE TABLE settlement.refused_cancellations (
      request integer PRIMARY KEY,
      trade text NOT NULL REFERENCES settlement.trades,
      participant text NOT NULL,
      month text NOT NULL
    );

    CREATE TABLE settlement.default_cases (
      trade text PRIMARY KEY REFERENCES settlement.trades,
      position integer GENERATED ALWAYS AS IDENTITY UNIQUE,
      participant text NOT NULL,
      opened_at timestamptz NOT NULL,
      status text NOT NULL,
      cause text,
      notes json NOT NULL,
      proposal json,
      relief json,
      decided json
    );

    CREATE TABLE settlement.appeals (
      position integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      trade text NOT NULL REFERENCES settlement.trades,
      participant text NOT NULL,
      obvious_error text NOT NULL,
      serious_consequences text NOT NULL,
      status text NOT NULL,
      traded_price numeric NOT NULL,
      next_best_price numeric,
      corrected_price numeric,
      made json NOT NULL,
      decided json
    );
    CREATE UNIQUE INDEX ON settlement.appeals (trade) WHERE status <> 'rejected';
  `;
}
