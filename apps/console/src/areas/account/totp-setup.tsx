import { Button, Group, Stack } from '@mantine/core';
import { QRCodeSVG } from 'qrcode.react';
import { ask, saveFile, type Schema } from '../../api';
import { Callout, field, Form } from '../../kit';
import { Copy } from './shown-once';

export function ConfirmTotp(props: {
  offer: Schema<'TotpOffer'>;
  onDone: (recoveryCodes: string[]) => void;
}) {
  const { uri, secret } = props.offer;
  return (
    <Form
      fields={{ code: field.text('Code that the app shows', { autoComplete: 'one-time-code' }) }}
      submit="Turn it on"
      run={(body) => ask('/v1/account/totp/confirm', { body })}
      onDone={({ recoveryCodes }) => props.onDone(recoveryCodes)}
    >
      <Stack gap="sm" align="center">
        Scan this with your authenticator app, or type the key into it.
        <QRCodeSVG value={uri} size={188} marginSize={4} title="QR code for an authenticator app" />
        <code className="secret">{secret.replace(/.{4}(?!$)/g, '$& ')}</code>
      </Stack>
    </Form>
  );
}

export function RecoveryCodes({ codes, onSaved }: { codes: string[]; onSaved: () => void }) {
  const text = codes.join('\n');
  const save = () => saveFile('tieline-recovery-codes.txt', new Blob([`${text}\n`]));
  return (
    <Stack gap="sm">
      <Callout tone="warn" title="Keep these recovery codes safe">
        Each signs you in once without your phone. They will not be shown again.
      </Callout>
      <code className="secret">{text}</code>
      <Group justify="flex-end" gap="xs">
        <Copy text={text} />
        <Button variant="default" onClick={save}>
          Download
        </Button>
        <Button onClick={onSaved}>I have saved them</Button>
      </Group>
    </Stack>
  );
}
