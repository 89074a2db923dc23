import { Modal } from '@mantine/core';
import { useState } from 'react';
import { ask, loadSession, refresh, useGet, type Schema } from '../../api';
import { Action, countOf, Facts, Loaded, Panel, Status } from '../../kit';
import { codeField, currentPassword } from '../sign-in/credential-fields';
import { ConfirmTotp, RecoveryCodes } from './totp-setup';

const bothSteps = { currentPassword, code: codeField };

export function TwoStepPanel() {
  const state = useGet('/v1/account/totp');
  const [offer, setOffer] = useState<Schema<'TotpOffer'>>();
  const [codes, setCodes] = useState<string[]>();
  const finish = () => {
    setOffer(undefined);
    setCodes(undefined);
    void loadSession().then(() => refresh());
  };
  const actions = state.data?.enabled ? (
    <>
      <Action
        label="New recovery codes"
        consequence="Your present recovery codes will stop working."
        fields={bothSteps}
        run={(body) => ask('/v1/account/recovery-codes', { body })}
        onDone={({ recoveryCodes }) => setCodes(recoveryCodes)}
      />
      <Action
        danger
        label="Turn off"
        title="Turn off two-step sign-in"
        consequence="Your other sessions will end. If the operator requires two steps, you will set them up again at once, which is how to move to a new phone."
        fields={bothSteps}
        run={(body) => ask('/v1/account/totp/remove', { body })}
        onDone={finish}
      />
    </>
  ) : (
    <Action
      primary
      label="Set up"
      title="Set up two-step sign-in"
      submit="Continue"
      fields={{ currentPassword }}
      run={(body) => ask('/v1/account/totp', { body })}
      onDone={setOffer}
    />
  );
  return (
    <Panel title="Two-step sign-in" actions={state.data && actions}>
      <Loaded query={state}>
        {({ enabled, recoveryCodesLeft }) => (
          <Facts
            of={{
              'Code from an app': enabled ? <Status tone="good">On</Status> : <Status>Off</Status>,
              'Recovery codes': enabled && `${countOf(recoveryCodesLeft, 'code')} left`,
            }}
          />
        )}
      </Loaded>
      {(offer ?? codes) && (
        <Modal
          opened
          onClose={finish}
          title="Two-step sign-in"
          size={520}
          closeOnClickOutside={false}
        >
          {codes ? (
            <RecoveryCodes codes={codes} onSaved={finish} />
          ) : (
            offer && <ConfirmTotp offer={offer} onDone={setCodes} />
          )}
        </Modal>
      )}
    </Panel>
  );
}
