import { ForwardMigration } from './forward-migration';

export class Billing1797840000005 extends ForwardMigration {
  protected readonly sql = `
    CREATE TABLE settlement.parties (
      id text PRIMARY KEY REFERENCES platform.organisations,
      position integer GENERATED ALWAYS AS IDENTITY UNIQUE,
      details json NOT NULL
    );

    CREATE TABLE settlement.statements (
      id text PRIMARY KEY,
      position integer GENERATED ALWAYS AS IDENTITY UNIQUE,
      account text NOT NULL,
      revision integer NOT NULL,
      kind text NOT NULL,
      issuer text NOT NULL REFERENCES platform.organisations,
      party text NOT NULL REFERENCES platform.organisations,
      period text NOT NULL,
      status text NOT NULL,
      steps json NOT NULL,
      content json NOT NULL,
      figures_sha256 text NOT NULL,
      evidence json NOT NULL,
      UNIQUE (account, revision)
    );
    CREATE TRIGGER fixed
      BEFORE UPDATE OF id, account, revision, kind, issuer, party, period, content, figures_sha256,
        evidence OR DELETE OR TRUNCATE ON settlement.statements
      FOR EACH STATEMENT EXECUTE FUNCTION platform.refuse_change();

    CREATE TABLE settlement.statement_lines (
      statement text NOT NULL REFERENCES settlement.statements,
      number integer NOT NULL,
      line json NOT NULL,
      PRIMARY KEY (statement, number)
    );
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON settlement.statement_lines
      FOR EACH STATEMENT EXECUTE FUNCTION platform.refuse_change();

    CREATE TABLE settlement.invoices (
      number text PRIMARY KEY,
      position integer GENERATED ALWAYS AS IDENTITY UNIQUE,
      issuer text NOT NULL REFERENCES settlement.parties,
      serial integer NOT NULL,
      party text NOT NULL REFERENCES settlement.parties,
      account text NOT NULL,
      statement text NOT NULL REFERENCES settlement.statements,
      issued_on date NOT NULL,
      due_on date NOT NULL,
      total numeric NOT NULL,
      content json NOT NULL,
      pdf bytea NOT NULL,
      UNIQUE (issuer, serial)
    );
    CREATE INDEX ON settlement.invoices (account);
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON settlement.invoices
      FOR EACH STATEMENT EXECUTE FUNCTION platform.refuse_change();

    CREATE TABLE settlement.payments (
      position integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      invoice text NOT NULL REFERENCES settlement.invoices,
      paid_on date NOT NULL,
      amount numeric NOT NULL,
      reference text NOT NULL,
      recorded json NOT NULL
    );
    CREATE INDEX ON settlement.payments (invoice);
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON settlement.payments
      FOR EACH STATEMENT EXECUTE FUNCTION platform.refuse_change();

    CREATE TABLE settlement.disputes (
      position integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      statement text NOT NULL REFERENCES settlement.statements,
      kind text NOT NULL,
      party text NOT NULL,
      month text NOT NULL,
      status text NOT NULL,
      claim json NOT NULL,
      raised json NOT NULL,
      assessment json,
      decided json
    );

    CREATE TABLE settlement.dispute_files (
      position integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      dispute integer NOT NULL REFERENCES settlement.disputes,
      name text NOT NULL,
      sha256 text NOT NULL,
      sent json NOT NULL,
      content bytea NOT NULL,
      UNIQUE (dispute, sha256)
    );
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON settlement.dispute_files
      FOR EACH STATEMENT EXECUTE FUNCTION platform.refuse_change();

    CREATE TABLE settlement.manual_lines (
      position integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      kind text NOT NULL,
      party text NOT NULL REFERENCES platform.organisations,
      month text NOT NULL,
      request integer,
      currency text NOT NULL,
      amount numeric NOT NULL,
      description text NOT NULL,
      evidence text NOT NULL,
      status text NOT NULL,
      proposed json NOT NULL,
      decided json
    );

    CREATE TABLE settlement.icf_assessments (
      id text PRIMARY KEY,
      position integer GENERATED ALWAYS AS IDENTITY UNIQUE,
      interconnector text NOT NULL REFERENCES platform.interconnectors,
      assessment text NOT NULL,
      currency text NOT NULL
    );
  `;
}
