import { send, useList } from '../../api';
import { Action, countOf, Do, Panel, Status, Table } from '../../kit';

/** Earlier ones also name the later ones in their User-Agent. */
const BROWSERS = {
  Edge: /Edg/,
  Firefox: /Firefox|FxiOS/,
  Chrome: /Chrome|CriOS/,
  Safari: /Safari/,
};
const SYSTEMS = {
  Android: /Android/,
  iOS: /iPhone|iPad/,
  Windows: /Windows/,
  macOS: /Mac OS/,
  Linux: /Linux/,
};

function browserOf(userAgent: string): string {
  const [browser = 'Another program', system] = [BROWSERS, SYSTEMS].map(
    (names) => Object.entries(names).find(([, sign]) => sign.test(userAgent))?.[0],
  );
  return system ? `${browser} on ${system}` : browser;
}

export function SessionsPanel() {
  const sessions = useList('/v1/account/sessions');
  const endOthers = (sessions.data?.length ?? 0) > 1 && (
    <Action
      label="Sign out everywhere else"
      consequence="Every other browser will be signed out at once. Your API keys go on working."
      run={() => send('delete', '/v1/account/sessions')}
      done={({ ended }) => `${countOf(ended, 'session')} ended`}
    />
  );
  return (
    <Panel flush title="Where you are signed in" actions={endOthers}>
      <Table
        label="Sessions"
        rows={sessions}
        rowKey={({ id }) => id}
        columns={[
          { header: 'Browser', value: ({ browser }) => browserOf(browser) },
          { header: 'Address', wide: true, value: ({ address }) => address },
          { header: 'Signed in', wide: true, kind: 'time', value: ({ startedAt }) => startedAt },
          { header: 'Last used', wide: true, kind: 'time', value: ({ lastSeenAt }) => lastSeenAt },
          {
            header: 'Actions',
            kind: 'actions',
            cell: ({ id, current }) =>
              current ? (
                <Status tone="info">This browser</Status>
              ) : (
                <Do
                  compact
                  label="Sign out"
                  run={() => send('delete', '/v1/account/sessions/{id}', { path: { id } })}
                />
              ),
          },
        ]}
      />
    </Panel>
  );
}
