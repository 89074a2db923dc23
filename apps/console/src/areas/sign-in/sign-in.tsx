import { useState } from 'react';
import { Navigate } from 'react-router';
import { ask, isRefusal, loadSession, useSession, useSessionState, type Schema } from '../../api';
import { Callout, field, Form, Page, Panel, Slot, To, useParam } from '../../kit';
import { codeField } from './credential-fields';
import { SingleSignOn } from './single-sign-on';

type Credentials = Schema<'Credentials'>;

/** Only a path of this site, so that a link to this page cannot lead on to another. */
function ownPath(next = ''): string {
  return /^\/(?![/\\])[^\s]*$/.test(next) ? next : '/';
}

async function signIn(body: Credentials): Promise<void> {
  await ask('/v1/session', { body });
  await loadSession();
}

export default function SignIn() {
  const me = useSession();
  const { demo: isDemo, openId } = useSessionState() ?? {};
  const [next] = useParam('next');
  const [after] = useParam('after');
  const [firstStep, setFirstStep] = useState<Credentials>();
  if (me) return <Navigate to={ownPath(next)} replace />;

  if (firstStep) {
    return (
      <Page title="Enter your code" about={`Signing in as ${firstStep.email}.`}>
        <Panel key="code">
          <Form
            fields={{ code: codeField }}
            submit="Sign in"
            run={({ code }) => signIn({ ...firstStep, code })}
            onCancel={() => setFirstStep(undefined)}
          />
        </Panel>
      </Page>
    );
  }
  // A newcomer to the demo has no password.
  const otherWays = <Slot name="signIn" props={{}} />;
  return (
    <Page title="Sign in">
      {after === 'reset' && (
        <Callout tone="good">Your new password is set. Sign in with it.</Callout>
      )}
      {isDemo && otherWays}
      <Panel key="password">
        <Form
          fields={{
            email: field.text('Email address', { type: 'email', autoComplete: 'username' }),
            password: field.password('Password', { autoComplete: 'current-password' }),
          }}
          submit="Sign in"
          run={(credentials) =>
            signIn(credentials).catch((error: unknown) => {
              if (!isRefusal(error, 'code-needed')) throw error;
              setFirstStep(credentials);
            })
          }
        />
      </Panel>
      {openId && <SingleSignOn next={ownPath(next)} />}
      <div className="about">
        <To to="/forgotten-password">Forgotten your password?</To> Auction results are{' '}
        <To to="/public/auctions">open to everyone</To>.
      </div>
      {!isDemo && otherWays}
    </Page>
  );
}
