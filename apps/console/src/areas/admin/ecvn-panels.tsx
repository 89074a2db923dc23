import { get, isRefusal, send, useHasRole, useRead } from '../../api';
import { Action, Empty, Facts, field, Loaded, Panel } from '../../kit';

function noneYet(error: unknown): null {
  if (isRefusal(error, 'not-found')) return null;
  throw error;
}

export function EcvnSettingsPanel() {
  const settings = useRead(['ecvn-settings'], () => get('/v1/ecvn-settings').catch(noneYet));
  const { senderId, recipientId, live } = settings.data ?? {};
  const edit = useHasRole('admin') && (
    <Action
      label="Edit"
      title="Contract notifications"
      submit="Save"
      fields={{
        senderId: field.text("Operator's sender ID", { initial: senderId, half: true }),
        recipientId: field.text('Recipient ID', { initial: recipientId, half: true }),
        live: field.flag('Files are live', {
          initial: live,
          hint: 'Otherwise each is marked as a test.',
        }),
      }}
      run={(body) => send('put', '/v1/ecvn-settings', { body })}
      done="Saved"
    />
  );
  return (
    <Panel
      title="Contract notifications"
      about="The header of each ECVN file for Elexon."
      actions={edit}
    >
      <Loaded query={settings}>
        {(saved) =>
          saved ? (
            <Facts
              of={{
                'Sender ID': senderId,
                'Recipient ID': recipientId,
                'Files are marked': live ? 'Live' : 'As tests',
              }}
            />
          ) : (
            <Empty title="Not set">No file can be built until it is.</Empty>
          )
        }
      </Loaded>
    </Panel>
  );
}

export function EcvnAuthorisationPanel({ code }: { code: string }) {
  const route = '/v1/participants/{code}/ecvn-authorisation';
  const path = { code };
  const authorisation = useRead([route, code], () => get(route, { path }).catch(noneYet));
  const { authorisationId, operatorIsParty } = authorisation.data ?? {};
  const parties = ['1', '2'].map((value) => ({ value, label: `Party ${value}` }));
  const edit = useHasRole('admin') && (
    <Action
      label="Set authorisation"
      fields={{
        authorisationId: field.text('Authorisation ID', { initial: authorisationId }),
        authorisationKey: field.password('Authorisation key', {
          autoComplete: 'off',
          hint: 'It is shown only in the files.',
        }),
        operatorIsParty: field.choice('The operator is', parties, {
          initial: operatorIsParty?.toString(),
        }),
      }}
      run={(typed) =>
        send('put', route, {
          path,
          body: { ...typed, operatorIsParty: Number(typed.operatorIsParty) },
        })
      }
      done="Saved"
    />
  );
  return (
    <Panel title="ECVN authorisation" actions={edit}>
      <Loaded query={authorisation}>
        {(saved) =>
          saved ? (
            <Facts
              of={{
                'Authorisation ID': authorisationId,
                'The operator is': `Party ${saved.operatorIsParty}`,
              }}
            />
          ) : (
            <Empty title="Not set">Its trades cannot be notified to Elexon until it is.</Empty>
          )
        }
      </Loaded>
    </Panel>
  );
}
