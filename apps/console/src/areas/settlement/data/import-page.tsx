import { useParams } from 'react-router';
import { send, useGet, useHasRole, type Schema } from '../../../api';
import { Action, Callout, dateOf, Facts, field, Loaded, Page, Panel, Stamped } from '../../../kit';
import { Status, To, useLinks, wordsOf } from '../../../kit';
import { addressOf } from '../addresses';
import { Original } from '../statements/source-files';
import { Revisions, SummaryFacts, Warnings } from './import-summary';

function ImportView({ file }: { file: Schema<'Import'> }) {
  const { id, name, kind, start, sent, withdrawal, sha256 } = file;
  const isAnalyst = useHasRole('analyst');
  const links = useLinks();
  const given = Object.entries(file.options)
    .filter(([option]) => option !== 'name')
    .map(
      ([option, value]) =>
        [
          wordsOf(option),
          option === 'interconnector' ? links.nameOf(String(value)) : String(value),
        ] as const,
    );
  return (
    <Page
      title={name}
      back={{ to: '/settlement/data', label: 'Market data' }}
      status={withdrawal && <Status of="withdrawn" />}
      actions={
        <>
          <Original file={file} />
          {isAnalyst && !withdrawal && (
            <Action
              danger
              label="Withdraw"
              title={`Withdraw ${name}`}
              consequence="Its values stop counting, and what stood before them comes back. A statement changes only when its month is run again."
              fields={{ reason: field.paragraph('Reason') }}
              run={(body) =>
                send('post', '/v1/settlement/imports/{id}/withdraw', {
                  path: { id: String(id) },
                  body,
                })
              }
              done={`${name} is withdrawn`}
            />
          )}
        </>
      }
    >
      {withdrawal && (
        <Callout tone="warn" title="Withdrawn">
          <Stamped stamp={withdrawal}>{withdrawal.reason}</Stamped>
        </Callout>
      )}
      <Warnings of={file} />
      <div className="with-aside">
        <Panel
          title="What it stored"
          actions={
            start && (
              <To to={addressOf.data({ tab: 'values', kind, day: dateOf(start, 'UK') })}>
                Stored values of its first day
              </To>
            )
          }
        >
          <SummaryFacts of={file} />
          <Revisions of={file} />
        </Panel>
        <Panel title="The file">
          <Facts
            of={{
              Imported: <Stamped stamp={sent} />,
              ...Object.fromEntries(given),
              'SHA-256': <span className="checksum">{sha256}</span>,
            }}
          />
        </Panel>
      </div>
    </Page>
  );
}

export default function ImportPage() {
  const { id = '' } = useParams();
  const file = useGet('/v1/settlement/imports/{id}', { path: { id } });
  return <Loaded query={file}>{(data) => <ImportView file={data} />}</Loaded>;
}
