import { useState } from 'react';
import { ask } from '../../api';
import { Callout, field, Form, Page, Panel } from '../../kit';

export default function ForgottenPassword() {
  const [reply, setReply] = useState<{ sendsMail: boolean }>();
  return (
    <Page title="Forgotten password" back={{ to: '/sign-in', label: 'Sign in' }}>
      {!reply && (
        <Panel>
          <Form
            fields={{
              email: field.text('Email address', { type: 'email', autoComplete: 'username' }),
            }}
            submit="Send me a link"
            run={(body) => ask('/v1/password-links', { body })}
            onDone={setReply}
          >
            We will email you a link with which to choose a new one.
          </Form>
        </Panel>
      )}
      {reply?.sendsMail === true && (
        <Callout tone="good" title="Check your email">
          If that address has an account, a link is on its way. It works once, for an hour.
        </Callout>
      )}
      {reply?.sendsMail === false && (
        <Callout tone="warn" title="This installation sends no email">
          Ask your administrator for a reset link.
        </Callout>
      )}
    </Page>
  );
}
