import { ForwardMigration } from './forward-migration';

export class MarketData1797840000004 extends ForwardMigration {
  protected readonly sql = `
    CREATE TABLE settlement.imports (
      position integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      name text NOT NULL,
      kind text NOT NULL,
      sha256 text NOT NULL,
      rows_sha256 text NOT NULL,
      options json NOT NULL,
      summary json NOT NULL,
      sent json NOT NULL,
      content bytea NOT NULL,
      withdrawal json
    );
    CREATE UNIQUE INDEX ON settlement.imports (sha256, rows_sha256) WHERE withdrawal IS NULL;
    CREATE TRIGGER kept
      BEFORE UPDATE OF name, kind, sha256, rows_sha256, options, summary, sent, content
        OR DELETE OR TRUNCATE ON settlement.imports
      FOR EACH STATEMENT EXECUTE FUNCTION platform.refuse_change();

    CREATE TABLE settlement.market_values (
      position bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      import integer NOT NULL REFERENCES settlement.imports,
      kind text NOT NULL,
      subject text NOT NULL,
      series text NOT NULL,
      start_at timestamptz NOT NULL,
      end_at timestamptz NOT NULL CHECK (end_at > start_at),
      revision bigint,
      rank bigint NOT NULL,
      value json NOT NULL
    );
    CREATE INDEX ON settlement.market_values (kind, subject, end_at);
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON settlement.market_values
      FOR EACH STATEMENT EXECUTE FUNCTION platform.refuse_change();

    CREATE TABLE settlement.declarations (
      position integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      type text NOT NULL,
      interconnector text NOT NULL REFERENCES platform.interconnectors,
      start_at timestamptz NOT NULL,
      end_at timestamptz NOT NULL CHECK (end_at > start_at),
      terms json NOT NULL,
      made json NOT NULL,
      withdrawn json
    );

    CREATE TABLE settlement.agreements (
      position integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      interconnector text NOT NULL REFERENCES platform.interconnectors,
      valid_from date NOT NULL,
      version integer NOT NULL,
      terms json NOT NULL,
      saved json NOT NULL,
      UNIQUE (interconnector, valid_from, version)
    );
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON settlement.agreements
      FOR EACH STATEMENT EXECUTE FUNCTION platform.refuse_change();
  `;
}
