import { ForwardMigration } from './forward-migration';

export class Notices1797840000011 extends ForwardMigration {
  protected readonly sql = `
    CREATE TABLE platform.mailboxes (
      name text PRIMARY KEY CHECK (name IN ('primary', 'alternative')),
      address text NOT NULL,
      smtp json NOT NULL,
      imap json,
      authserv_id text
    );

    CREATE TABLE platform.mail_settings (
      only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
      mailbox_in_use text NOT NULL DEFAULT 'primary',
      public_address text
    );
    INSERT INTO platform.mail_settings DEFAULT VALUES;

    CREATE TABLE platform.caught_mail (
      position integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      caught_at timestamptz NOT NULL DEFAULT platform.now(),
      envelope_from text NOT NULL,
      recipients text[] NOT NULL,
      subject text NOT NULL,
      attachment_count integer NOT NULL,
      raw bytea NOT NULL
    );

    -- A holder is a key or a person, so no foreign key can name it.
    CREATE TABLE platform.notice_preferences (
      holder text PRIMARY KEY,
      organisation text NOT NULL REFERENCES platform.organisations,
      socket_events text[] NOT NULL,
      email_address text,
      email_events text[] NOT NULL,
      since timestamptz NOT NULL DEFAULT platform.now()
    );

    CREATE TABLE platform.webhooks (
      position integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      holder text NOT NULL,
      holder_name text NOT NULL,
      organisation text NOT NULL REFERENCES platform.organisations,
      url text NOT NULL,
      events text[] NOT NULL,
      secret text NOT NULL,
      former_secret text,
      former_secret_until timestamptz,
      since timestamptz NOT NULL DEFAULT platform.now()
    );

    CREATE TABLE platform.deliveries (
      position integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      channel text NOT NULL CHECK (channel IN ('email', 'webhook')),
      -- One delivery at a time goes to each receiver: a webhook, or a message's addresses.
      receiver text NOT NULL,
      recipients text[] NOT NULL,
      accepted text[] NOT NULL DEFAULT '{}',
      holder text,
      organisation text,
      mailbox text,
      webhook integer,
      event_seq bigint,
      event_type text,
      message_id text NOT NULL,
      subject text,
      sealed boolean NOT NULL,
      content bytea,
      status text NOT NULL DEFAULT 'pending'
        CHECK (status IN ('pending', 'delivered', 'failed', 'withdrawn')),
      attempts integer NOT NULL DEFAULT 0,
      failures integer NOT NULL DEFAULT 0,
      last_error text,
      last_mailbox text,
      created_at timestamptz NOT NULL DEFAULT platform.now(),
      next_attempt_at timestamptz DEFAULT platform.now(),
      -- In real time, as moving a sandbox's clock ends no attempt.
      claimed_until timestamptz,
      ended_at timestamptz,
      CHECK (NOT sealed OR subject IS NULL),
      CHECK (NOT sealed OR status <> 'delivered' OR content IS NULL)
    );
    CREATE INDEX ON platform.deliveries (next_attempt_at) WHERE status = 'pending';
    CREATE INDEX ON platform.deliveries (receiver) WHERE claimed_until IS NOT NULL;
    CREATE INDEX ON platform.deliveries (holder, position);
    CREATE INDEX ON platform.deliveries (status, position);
  `;
}
