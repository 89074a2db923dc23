import { useState } from 'react';
import { Navigate } from 'react-router';
import { ask, loadSession, useMe, type Schema } from '../../api';
import { Form, Page, Panel } from '../../kit';
import { ConfirmTotp, RecoveryCodes } from '../account/totp-setup';

/** Where a person is held until they have set up a second step that the operator requires. */
export default function TwoStep() {
  const me = useMe();
  const [offer, setOffer] = useState<Schema<'TotpOffer'>>();
  const [codes, setCodes] = useState<string[]>();
  if (!me.totpSetupNeeded && !codes) return <Navigate to="/" replace />;
  const finish = () => void loadSession().then(() => setCodes(undefined));
  return (
    <Page title="Set up two-step sign-in" about="The operator requires it of your account.">
      <Panel>
        {codes ? (
          <RecoveryCodes codes={codes} onSaved={finish} />
        ) : offer ? (
          <ConfirmTotp offer={offer} onDone={setCodes} />
        ) : (
          <Form submit="Begin" run={() => ask('/v1/account/totp', { body: {} })} onDone={setOffer}>
            You need an authenticator app on your phone. Each time you sign in, you will type the
            code that it shows.
          </Form>
        )}
      </Panel>
    </Page>
  );
}
