import { useLocation, useNavigate } from 'react-router';
import { ask, isRefusal, loadSession, Problem } from '../../api';
import { field, Form, Page, Panel } from '../../kit';
import { newPasswordFields, repeatedPassword } from './credential-fields';

function explain(error: unknown): never {
  if (!isRefusal(error, 'not-signed-in')) throw error;
  const detail = 'It is incomplete, used or expired. “tieline serve --sign-in” prints a new one.';
  throw new Problem(error.status, error.code, 'This link no longer works', detail);
}

export default function FirstAdministrator() {
  const navigate = useNavigate();
  const code = useLocation().hash.slice(1) || 'missing';
  return (
    <Page
      title="Make an administrator"
      about="This link works once. With an existing administrator's address, it restores that account."
    >
      <Panel>
        <Form
          fields={{
            name: field.text('Your name', { autoComplete: 'name' }),
            email: field.text('Email address', { type: 'email', autoComplete: 'username' }),
            ...newPasswordFields,
          }}
          submit="Make my account"
          run={async ({ name, email, ...typed }) => {
            const body = { code, name, email, password: repeatedPassword(typed) };
            await ask('/v1/sign-ins/account', { body }).catch(explain);
            await loadSession();
            await navigate('/', { replace: true });
          }}
        />
      </Panel>
    </Page>
  );
}
