import { ForwardMigration } from './forward-migration';

export class JobsAndLinkFacts1797840000003 extends ForwardMigration {
  protected readonly sql = `
    CREATE TABLE platform.jobs (
      id uuid PRIMARY KEY,
      position integer GENERATED ALWAYS AS IDENTITY UNIQUE,
      type text NOT NULL,
      input json NOT NULL,
      actor json,
      status text NOT NULL CHECK (status IN ('queued', 'running', 'done', 'failed')),
      attempts integer NOT NULL,
      percent_done integer NOT NULL,
      result json,
      error text,
      queued_at timestamptz NOT NULL,
      ended_at timestamptz
    );
    CREATE INDEX ON platform.jobs (type, position) WHERE status IN ('queued', 'running');

    CREATE TABLE platform.link_facts (
      interconnector text NOT NULL REFERENCES platform.interconnectors,
      valid_from date NOT NULL,
      regime text NOT NULL,
      capacity_mw integer NOT NULL,
      total_loss numeric,
      loss_falls_at text NOT NULL,
      loss_confirmed boolean NOT NULL,
      PRIMARY KEY (interconnector, valid_from)
    );
    -- 2000-01-01 stands for "from the start", and is no commissioning date.
    INSERT INTO platform.link_facts VALUES
      ('IFA1', '2000-01-01', 'explicit', 2000, 0.0234, 'both-ends', false),
      ('IFA2', '2000-01-01', 'explicit', 1000, 0.0295, 'both-ends', true),
      ('BN', '2000-01-01', 'explicit', 1000, 0.03, 'both-ends', true),
      ('NEMO', '2000-01-01', 'explicit', 1000, 0.026, 'both-ends', true),
      ('NEMO', '2020-09-01', 'explicit', 1000, 0.02372, 'both-ends', true),
      ('EL', '2000-01-01', 'explicit', 1000, 0.025, 'both-ends', false),
      ('VKL', '2000-01-01', 'explicit', 1400, 0.037, 'receiving-end', true),
      ('NSL', '2000-01-01', 'implicit', 1400, 0.034, 'both-ends', false),
      ('MOYLE', '2000-01-01', 'implicit', 500, 0.0236, 'both-ends', false),
      ('EWIC', '2000-01-01', 'implicit', 500, 0.0468, 'both-ends', false),
      ('GREENLINK', '2000-01-01', 'implicit', 500, NULL, 'both-ends', false);
  `;
}
