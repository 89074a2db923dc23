import { Button } from '@mantine/core';
import { useState } from 'react';
import { ask, Problem, send, useRead } from '../../../api';
import { Action, Callout, Do, field, Loaded, Panel, To, useLinks } from '../../../kit';
import { addressOf } from '../addresses';
import { Records, recordsOf } from '../records';
import { Revisions, SummaryFacts, Warnings } from './import-summary';

type Options = Partial<Record<'zone' | 'interconnector' | 'exchange' | 'auction', string>>;

function Describe({ options, set }: { options: Options; set: (options: Options) => void }) {
  const links = useLinks();
  const text = (label: string, name: keyof Options, placeholder: string) =>
    field.text(label, { optional: true, half: true, initial: options[name], placeholder });
  return (
    <Action
      label="Add details"
      title="What the file does not say"
      submit="Read it again"
      fields={{
        interconnector: field.choice('Interconnector', links.choices, {
          optional: true,
          half: true,
          initial: options.interconnector,
        }),
        zone: text('Bidding zone', 'zone', 'FR'),
        exchange: text('Exchange', 'exchange', 'EPEX'),
        auction: text('Auction', 'auction', 'IDA1'),
      }}
      run={(values) => Promise.resolve(values)}
      onDone={set}
    >
      Some publishers&apos; files do not name their link, zone, exchange or auction.
    </Action>
  );
}

/** In place of the refusals that are worded for the command line, or list every template's headings. */
function adviceOn(error: unknown) {
  const faults = error instanceof Problem ? error.faults : [];
  const lacking = faults.find(({ code }) => code === 'missing-option');
  if (lacking) {
    return (
      <Callout tone="warn" title={`The file does not name its ${lacking.path}`}>
        Choose Add details, and give it there.
      </Callout>
    );
  }
  const lacksHeadings = faults.some(
    ({ code, message }) => code === 'unrecognised-file' && /no header/.test(message),
  );
  if (!lacksHeadings) return undefined;
  return (
    <Callout tone="bad" title="Tieline does not recognise this file">
      Use a publisher&apos;s file as it was downloaded, or the headings of one of the{' '}
      <To to={addressOf.data({ tab: 'templates' })}>templates</To>.
    </Callout>
  );
}

/** A dropped file, of which nothing is stored until it is imported. */
export function ImportPreview(props: { id: string; file: File; onClose: () => void }) {
  const { id, file, onClose } = props;
  const [options, setOptions] = useState<Options>({});
  const input = { query: { name: file.name, ...options }, body: file };
  const preview = useRead(
    ['import-preview', id, options],
    () => ask('/v1/settlement/imports/preview', input),
    { refreshOn: ['import.'] },
  );
  return (
    <Panel
      title={file.name}
      about="A preview. Nothing is stored yet."
      actions={
        <>
          <Button variant="default" onClick={onClose}>
            Discard
          </Button>
          <Describe options={options} set={setOptions} />
          <Do
            primary
            label="Import"
            disabled={preview.data?.repeats !== null}
            run={() => send('post', '/v1/settlement/imports', input)}
            done={`${file.name} is imported`}
            onDone={onClose}
          />
        </>
      }
    >
      {adviceOn(preview.error) ?? (
        <Loaded query={preview}>
          {(found) => (
            <>
              {found.repeats !== null && (
                <Callout>
                  This file is <To to={addressOf.import(found.repeats)}>already imported</To>.
                </Callout>
              )}
              <SummaryFacts of={found} />
              <Warnings of={found} />
              <Revisions of={found} />
              <h3>
                {found.rowCount > found.rows.length ? 'Its first rows' : 'Its rows'}, as they were
                read
              </h3>
              <div className="panel">
                <Records
                  label={`Rows of ${file.name}`}
                  rows={recordsOf(found.rows)}
                  maxHeight={240}
                />
              </div>
            </>
          )}
        </Loaded>
      )}
    </Panel>
  );
}
