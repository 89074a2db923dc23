import { send, useHasRole, useList, type Schema } from '../../api';
import { Action, Empty, Facts, field, Loaded, Panel, Status, wordsOf } from '../../kit';

type Mailbox = Schema<'OperatorMailbox'>;
type Server = Schema<'ShownMailServer'>;

const TLS_MODES = [
  { value: 'implicit', label: 'TLS' },
  { value: 'starttls', label: 'STARTTLS' },
  { value: 'none', label: 'No encryption' },
] as const;

function describe({ host, port, tls, user }: Server): string {
  const mode = TLS_MODES.find(({ value }) => value === tls)?.label;
  return [`${host}:${port}`, mode, user && `as ${user}`].filter(Boolean).join(', ');
}

function SetUp({ name, mailbox }: { name: Mailbox['name']; mailbox?: Mailbox }) {
  const { smtp, imap } = mailbox ?? {};
  const half = true;
  const optional = true;
  const password = (label: string, server?: Server | null) =>
    field.password(label, {
      optional,
      half,
      autoComplete: 'new-password',
      placeholder: server?.hasPassword ? 'Kept, unless the server or user changes' : undefined,
    });
  return (
    <Action
      wide
      label={smtp ? 'Edit' : 'Set up'}
      title={`The ${name} mailbox`}
      submit="Save"
      fields={{
        address: field.text('Email address', { type: 'email', initial: smtp && mailbox?.address }),
        'smtp.host': field.text('SMTP host, for sending', { initial: smtp?.host }),
        'smtp.port': field.number('SMTP port', { initial: smtp?.port ?? 465, half }),
        'smtp.tls': field.choice('SMTP encryption', TLS_MODES, {
          initial: smtp?.tls ?? 'implicit',
          half,
        }),
        'smtp.user': field.text('SMTP user', { initial: smtp?.user, optional, half }),
        'smtp.password': password('SMTP password', smtp),
        'imap.host': field.text('IMAP host, for reading bids', {
          initial: imap?.host,
          optional,
          half,
        }),
        'imap.folder': field.text('IMAP folder', {
          initial: imap?.folder,
          optional,
          half,
          placeholder: 'INBOX',
        }),
        'imap.port': field.number('IMAP port', { initial: imap?.port ?? 993, half }),
        'imap.tls': field.choice('IMAP encryption', TLS_MODES, {
          initial: imap?.tls ?? 'implicit',
          half,
        }),
        'imap.user': field.text('IMAP user', { initial: imap?.user, optional, half }),
        'imap.password': password('IMAP password', imap),
        authservId: field.text("Your mail server's name in Authentication-Results", {
          initial: smtp && mailbox?.authservId,
          optional,
          hint: 'Its verdict on who sent a message will be trusted.',
        }),
      }}
      run={(typed) => {
        const login = (kind: 'smtp' | 'imap') => ({
          port: typed[`${kind}.port`],
          tls: typed[`${kind}.tls`],
          user: typed[`${kind}.user`],
          password: typed[`${kind}.password`],
        });
        const { address, authservId, 'imap.host': host, 'imap.folder': folder } = typed;
        const body = {
          address,
          authservId,
          smtp: { host: typed['smtp.host'], ...login('smtp') },
          imap: host ? { host, folder, ...login('imap') } : undefined,
        };
        return send('put', '/v1/mailboxes/{name}', { path: { name }, body });
      }}
      done="Saved. Send a test to be sure of it."
    />
  );
}

function MailboxPanel({ name, mailbox }: { name: Mailbox['name']; mailbox?: Mailbox }) {
  const path = { name };
  const isAdmin = useHasRole('admin');
  const isTrader = useHasRole('trader');
  const actions = (
    <>
      {mailbox && (isAdmin || isTrader) && (
        <Action
          label="Send a test"
          fields={{ to: field.text('To', { type: 'email' }) }}
          run={(body) => send('post', '/v1/mailboxes/{name}/test', { path, body })}
          done="A test is on its way. See Deliveries."
        />
      )}
      {mailbox?.inUse === false && isTrader && (
        <Action
          label="Switch to it"
          consequence={`Mail will leave from ${mailbox.address}, and participants will be told to send theirs there.`}
          run={() => send('post', '/v1/mailboxes/{name}/use', { path })}
        />
      )}
      {isAdmin && <SetUp name={name} mailbox={mailbox} />}
      {isAdmin && mailbox?.builtIn === false && (
        <Action
          danger
          label="Remove"
          consequence={`Tieline will forget its servers and passwords, and stop sending from and reading ${mailbox.address}.`}
          run={() => send('delete', '/v1/mailboxes/{name}', { path })}
        />
      )}
    </>
  );
  const absent = mailbox?.builtIn ? "The sandbox's mail catcher" : 'Not set';
  return (
    <Panel title={`${wordsOf(name)} mailbox`} actions={actions}>
      {mailbox ? (
        <Facts
          of={{
            Status: mailbox.inUse ? (
              <Status tone="good">In use</Status>
            ) : (
              <Status>Standing by</Status>
            ),
            Address: mailbox.address,
            'Sends through': mailbox.smtp ? describe(mailbox.smtp) : absent,
            'Reads from': mailbox.imap ? describe(mailbox.imap) : absent,
            'Trusts the verdict of': mailbox.authservId ?? 'No server',
          }}
        />
      ) : (
        <Empty title="Not set up" />
      )}
    </Panel>
  );
}

export function Mailboxes() {
  return (
    <Loaded query={useList('/v1/mailboxes')}>
      {(mailboxes) => (
        <div className="columns">
          {(['primary', 'alternative'] as const).map((name) => (
            <MailboxPanel
              key={name}
              name={name}
              mailbox={mailboxes.find((each) => each.name === name)}
            />
          ))}
        </div>
      )}
    </Loaded>
  );
}
