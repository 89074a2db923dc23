import { Button, CopyButton, Group, Modal, Stack } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { Callout } from '../../kit';
import './account.css';

export function Copy({ text }: { text: string }) {
  // Browsers give the clipboard only to pages served over TLS.
  if (!window.isSecureContext) return null;
  return (
    <CopyButton value={text}>
      {({ copied, copy }) => (
        <Button variant="default" onClick={copy}>
          {copied ? 'Copied' : 'Copy'}
        </Button>
      )}
    </CopyButton>
  );
}

interface Secret {
  title: string;
  about: string;
  /** Missing where the first reply was lost, as a repeated one leaves it out. */
  text: string | undefined;
}

/** A dialog for a secret that the server will not give again, and the way to open it. */
export function useShownOnce(): [ReactNode, (secret: Secret) => void] {
  const [secret, show] = useState<Secret>();
  const close = () => show(undefined);
  const dialog = secret && (
    <Modal opened onClose={close} title={secret.title} size={560} closeOnClickOutside={false}>
      <Stack gap="sm">
        {secret.text ? (
          <>
            <Callout tone="warn" title="This is shown only once">
              {secret.about}
            </Callout>
            <code className="secret">{secret.text}</code>
          </>
        ) : (
          <Callout tone="bad">It was made, but lost on the way here. Replace it.</Callout>
        )}
        <Group justify="flex-end" gap="xs">
          {secret.text && <Copy text={secret.text} />}
          <Button onClick={close}>Done</Button>
        </Group>
      </Stack>
    </Modal>
  );
  return [dialog, show];
}
