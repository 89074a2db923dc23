import { ForwardMigration } from './forward-migration';

export class Feeds1797840000006 extends ForwardMigration {
  protected readonly sql = `
    CREATE TABLE settlement.feeds (
      feed text PRIMARY KEY,
      enabled boolean NOT NULL DEFAULT false,
      settings json,
      token text,
      next_due_at timestamptz CHECK (enabled OR next_due_at IS NULL),
      quiet_until timestamptz
    );
    INSERT INTO settlement.feeds (feed) VALUES ('entsoe'), ('elexon'), ('jao'), ('hmrc'), ('elia');
  `;
}
