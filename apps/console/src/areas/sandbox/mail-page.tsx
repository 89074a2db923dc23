import { Anchor, Group } from '@mantine/core';
import { download, send, useGet, useList } from '../../api';
import {
  Download,
  Empty,
  Facts,
  Loaded,
  Page,
  Panel,
  Refused,
  Search,
  Table,
  Time,
  toast,
  Upload,
  useParam,
  useWrite,
} from '../../kit';
import './sandbox.css';

/** Mail is caught with no event to say so. */
const POLL_MS = 3000;

/** A message is shown as text. Only links back to this site can be followed. */
function Text({ of }: { of: string }) {
  return (
    <div className="mail-text" tabIndex={0} role="group" aria-label="The text of the message">
      {of.split(/(https?:\/\/[^\s<>"]*[^\s<>".,)])/).map((part, index) =>
        part.startsWith(`${window.location.origin}/`) ? (
          <Anchor key={index} href={part} inherit underline="always">
            {part}
          </Anchor>
        ) : (
          part
        ),
      )}
    </div>
  );
}

function Message({ id }: { id: string }) {
  const message = useGet('/v1/sandbox/mail/{id}', { path: { id } }, { fixed: true });
  return (
    <Loaded query={message}>
      {({ subject, from, to, caughtAt, text, attachments }) => (
        <Panel
          title={subject || 'No subject'}
          actions={
            <Download
              label="Original"
              run={() => download('/v1/sandbox/mail/{id}/original', { path: { id } })}
            />
          }
        >
          <Facts
            of={{ From: from, To: to.join(', '), Caught: <Time at={caughtAt} format="exact" /> }}
          />
          <Text of={text} />
          {attachments.length > 0 && (
            <Group gap="xs">
              {attachments.map(({ number, filename }) => (
                <Download
                  key={number}
                  label={filename}
                  run={() =>
                    download('/v1/sandbox/mail/{id}/attachments/{number}', {
                      path: { id, number: String(number) },
                    })
                  }
                />
              ))}
            </Group>
          )}
        </Panel>
      )}
    </Loaded>
  );
}

export default function MailPage() {
  const mail = useList('/v1/sandbox/mail', {}, { pollMs: POLL_MS, refreshOn: [] });
  const server = useGet('/v1/sandbox/mail-server', {}, { refreshOn: [] }).data;
  const [chosen, choose] = useParam('message');
  const [search] = useParam('q');
  const post = useWrite(async (body: File) => {
    choose(String((await send('post', '/v1/sandbox/mail', { body })).id));
    toast('The message is delivered');
  });
  return (
    <Page
      title="Mail catcher"
      about={`Mail that the sandbox sends stops here.${server ? ` It also takes SMTP at ${server.host}, port ${server.port}.` : ''}`}
      actions={
        <>
          <Search />
          <Upload
            label="Deliver a message file"
            accept=".eml"
            busy={post.isPending}
            onFile={post.mutate}
          />
        </>
      }
    >
      <Refused error={post.error} />
      <div className="columns">
        <Panel flush>
          <Table
            label="Caught mail"
            rows={mail}
            search={search}
            maxHeight="72vh"
            onSelect={({ id }) => choose(String(id))}
            isSelected={({ id }) => String(id) === chosen}
            empty={
              <Empty title="No mail has been caught">
                Invitations, notices and fallback mail arrive here.
              </Empty>
            }
            columns={[
              {
                header: 'Message',
                wrap: true,
                value: ({ subject, to }) => `${subject} ${to.join(' ')}`,
                cell: ({ subject, to }) => (
                  <span>
                    {subject || 'No subject'}
                    <br />
                    <span className="about">To {to.join(', ')}</span>
                  </span>
                ),
              },
              {
                header: 'Caught',
                kind: 'time',
                value: ({ caughtAt }) => caughtAt,
                cell: ({ caughtAt }) => <Time at={caughtAt} format="day" />,
              },
            ]}
          />
        </Panel>
        {chosen ? (
          <Message id={chosen} />
        ) : (
          <Panel>
            <Empty title="Choose a message to read it" />
          </Panel>
        )}
      </div>
    </Page>
  );
}
