import { ForwardMigration } from './forward-migration';

const POSITION = 'position integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY';
const LINK = 'interconnector text NOT NULL REFERENCES platform.interconnectors';
const PARTICIPANT = 'participant text NOT NULL REFERENCES acp.participants';
const DIRECTION = "direction text NOT NULL CHECK (direction IN ('to-gb', 'from-gb'))";
const INTERVAL =
  'start_at timestamptz NOT NULL, end_at timestamptz NOT NULL CHECK (end_at > start_at)';

const APPEND_ONLY = [
  'rights_ledger',
  'rights_documents',
  'rights_nominations',
  'capability_changes',
  'curtailments',
].map(
  (table) => `CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON acp.${table}
    FOR EACH STATEMENT EXECUTE FUNCTION platform.refuse_change();`,
);

export class Rights1797840000014 extends ForwardMigration {
  protected readonly sql = `
    CREATE TABLE acp.capacity_terms (
      ${LINK},
      valid_from date NOT NULL,
      terms jsonb NOT NULL,
      saved jsonb NOT NULL,
      PRIMARY KEY (interconnector, valid_from)
    );

    CREATE TABLE acp.rights_ledger (
      ${POSITION}, ${LINK}, ${DIRECTION}, ${INTERVAL},
      kind text NOT NULL,
      reference text NOT NULL,
      timeframe text NOT NULL,
      auction text NOT NULL,
      price numeric NOT NULL,
      from_holder text REFERENCES acp.participants,
      from_account text NOT NULL CHECK ((from_account = 'issued') = (from_holder IS NULL)),
      to_holder text NOT NULL REFERENCES acp.participants,
      to_account text NOT NULL CHECK (to_account <> 'issued'),
      volume_mw integer NOT NULL CHECK (volume_mw > 0),
      made_at timestamptz NOT NULL
    );
    CREATE INDEX ON acp.rights_ledger USING gist (tstzrange(start_at, end_at));
    CREATE INDEX ON acp.rights_ledger (interconnector, end_at) WHERE kind = 'bought';

    CREATE TABLE acp.rights_returns (
      auction text NOT NULL,
      ${PARTICIPANT},
      volume_mw integer NOT NULL CHECK (volume_mw > 0),
      PRIMARY KEY (auction, participant)
    );

    CREATE TABLE acp.rights_agenda (
      ${LINK} PRIMARY KEY,
      due_at timestamptz
    );

    CREATE TABLE acp.rights_days (
      ${LINK},
      day date NOT NULL,
      coupling_failed boolean NOT NULL,
      fallback_cancelled text[] NOT NULL,
      cancelled_gates jsonb NOT NULL,
      stated_sha256 text,
      PRIMARY KEY (interconnector, day)
    );

    CREATE TABLE acp.rights_transfers (
      ${POSITION}, ${LINK}, ${DIRECTION}, ${INTERVAL},
      sender text NOT NULL REFERENCES acp.participants,
      receiver text NOT NULL REFERENCES acp.participants CHECK (receiver <> sender),
      timeframe text NOT NULL,
      auction text,
      volume_mw integer NOT NULL CHECK (volume_mw > 0),
      status text NOT NULL,
      confirm_by timestamptz NOT NULL,
      proposed jsonb NOT NULL,
      ended jsonb
    );
    CREATE INDEX ON acp.rights_transfers (interconnector, confirm_by) WHERE status = 'proposed';

    CREATE TABLE acp.rights_documents (
      ${POSITION}, ${LINK}, ${PARTICIPANT}, ${INTERVAL},
      day date NOT NULL,
      gate text NOT NULL,
      timeframe text NOT NULL,
      version integer NOT NULL,
      time_unit_minutes integer NOT NULL,
      issued_at timestamptz NOT NULL,
      closes_at timestamptz NOT NULL,
      rights jsonb NOT NULL,
      UNIQUE (interconnector, day, gate, participant, version)
    );

    CREATE TABLE acp.rights_nominations (
      ${POSITION}, ${LINK}, ${PARTICIPANT},
      day date NOT NULL,
      gate text NOT NULL,
      version integer NOT NULL,
      nominations jsonb NOT NULL,
      made jsonb NOT NULL,
      UNIQUE (interconnector, day, gate, participant, version)
    );

    CREATE TABLE acp.standing_nominations (
      ${POSITION}, ${LINK}, ${PARTICIPANT}, ${DIRECTION},
      timeframe text NOT NULL,
      percent integer NOT NULL CHECK (percent BETWEEN 0 AND 100),
      max_mw integer,
      made jsonb NOT NULL,
      UNIQUE (interconnector, participant, direction, timeframe)
    );

    CREATE TABLE acp.capability_changes (
      ${POSITION}, ${LINK}, ${DIRECTION}, ${INTERVAL},
      cause text NOT NULL,
      capability_mw double precision CHECK (capability_mw >= 0),
      note text,
      recorded jsonb NOT NULL
    );
    CREATE INDEX ON acp.capability_changes (interconnector, end_at);

    CREATE TABLE acp.curtailments (
      ${POSITION}, ${LINK}, ${INTERVAL},
      digest text NOT NULL,
      note text,
      periods json NOT NULL,
      participants text[] NOT NULL,
      confirmed jsonb NOT NULL
    );

    ${APPEND_ONLY.join('\n')}
  `;
}
