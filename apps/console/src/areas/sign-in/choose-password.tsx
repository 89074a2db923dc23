import { useLocation, useNavigate } from 'react-router';
import { ask, isRefusal, loadSession, useRead } from '../../api';
import { Empty, Form, Loaded, Page, Panel, To } from '../../kit';
import { newPasswordFields, repeatedPassword } from './credential-fields';
import { SingleSignOn } from './single-sign-on';

/** Where an invitation or a reset link leads. */
export default function ChoosePassword() {
  const navigate = useNavigate();
  const { pathname, hash } = useLocation();
  const token = hash.slice(1) || 'missing';
  const link = useRead(['link', token], () => ask('/v1/password-links/check', { body: { token } }));

  const choose = async (password: string) => {
    const { user } = await ask('/v1/password-links/use', { body: { token, password } });
    await loadSession();
    await navigate(user ? '/' : '/sign-in?after=reset', { replace: true });
  };
  return (
    <Page title={pathname === '/invitation' ? 'Welcome to Tieline' : 'Choose a new password'}>
      <Panel>
        {isRefusal(link.error, 'link-expired') ? (
          <Empty
            title="This link no longer works"
            action={<To to="/forgotten-password">Get a new link</To>}
          >
            It has been used, replaced or has expired, or part of it is missing.
          </Empty>
        ) : isRefusal(link.error, 'openid-required') ? (
          <Empty title="You need no password here" action={<SingleSignOn />} />
        ) : (
          <Loaded query={link}>
            {({ name, email }) => (
              <Form
                fields={newPasswordFields}
                submit="Set my password"
                run={async (typed) => choose(repeatedPassword(typed))}
              >
                {name}, you will sign in as <strong>{email}</strong>.
                {/* So that a password manager saves it under the right name. */}
                <input hidden readOnly autoComplete="username" value={email} />
              </Form>
            )}
          </Loaded>
        )}
      </Panel>
    </Page>
  );
}
