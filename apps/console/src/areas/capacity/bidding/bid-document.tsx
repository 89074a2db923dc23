import { Button, Modal } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { exchangeDocument, saveFile, sentenceOf } from '../../../api';
import { Callout, Download, FileDrop, Refused, useWrite } from '../../../kit';

/** The receipt is for a program to check, and stays in the document. */
function reasonsIn(xml: string): string[] {
  const document = new DOMParser().parseFromString(xml, 'application/xml');
  return [...document.querySelectorAll('Reason > text')]
    .map(({ textContent }) => textContent)
    .join('\n')
    .replace(/\nReceipt: .*/s, '')
    .split('\n')
    .map((message) => sentenceOf({ path: '', code: '', message }));
}

function Answer({ id, isAccepted, xml }: { id: string; isAccepted: boolean; xml: string }) {
  const save = () => {
    saveFile(`acknowledgement-${id}.xml`, new Blob([xml], { type: 'application/xml' }));
    return Promise.resolve();
  };
  return (
    <Callout
      tone={isAccepted ? 'good' : 'bad'}
      title={isAccepted ? 'The document is acknowledged' : 'The document is refused'}
      action={<Download label="XML answer" run={save} />}
    >
      {reasonsIn(xml).map((text, index) => (
        <div key={index}>{text}</div>
      ))}
    </Callout>
  );
}

/** Submits ENTSO-E's bid document as it is, so that its answer and the result can refer to it. */
export function BidDocument({ id }: { id: string }) {
  const submission = useWrite((body: File) =>
    exchangeDocument('/v1/capacity/auctions/{id}/bids/document', { path: { id }, body }),
  );
  const [opened, { open, close }] = useDisclosure(false, { onOpen: submission.reset });
  return (
    <>
      <Button variant="default" onClick={open}>
        ENTSO-E document
      </Button>
      <Modal opened={opened} onClose={close} title="Submit an ENTSO-E bid document" size="lg">
        <div className="stack">
          <FileDrop
            label="Choose and submit"
            busy={submission.isPending}
            onFile={submission.mutate}
          >
            It is submitted at once, and replaces your whole set.
          </FileDrop>
          {submission.data && <Answer id={id} {...submission.data} />}
          <Refused error={submission.error} />
        </div>
      </Modal>
    </>
  );
}
