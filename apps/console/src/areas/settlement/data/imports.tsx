import { randomId } from '@mantine/hooks';
import { useState } from 'react';
import { useHasRole, useList } from '../../../api';
import { countOf, FileDrop, Filter, Panel, Search, Status, Table, useParam } from '../../../kit';
import { addressOf } from '../addresses';
import { choicesOf, nameOfInput, TEMPLATE_KINDS } from '../words';
import { ImportPreview } from './import-preview';
import { effectOf, useSubjects } from './import-summary';

function NewImports() {
  const [dropped, setDropped] = useState<{ id: string; file: File }[]>([]);
  return (
    <>
      <FileDrop
        multiple
        label="Choose files"
        onFile={(file) => setDropped((before) => [...before, { id: randomId(), file }])}
      >
        A publisher&apos;s own file or a template, as CSV, Excel, XML or JSON. You see a preview
        first.
      </FileDrop>
      {dropped.map(({ id, file }) => (
        <ImportPreview
          key={id}
          id={id}
          file={file}
          onClose={() => setDropped((before) => before.filter((each) => each.id !== id))}
        />
      ))}
    </>
  );
}

export function Imports() {
  const [[kind], [search], subjectsOf] = [useParam('kind'), useParam('q'), useSubjects()];
  const imports = useList(
    '/v1/settlement/imports',
    { query: { kind } },
    { refreshOn: ['import.'] },
  );
  return (
    <>
      {useHasRole('analyst') && <NewImports />}
      <Panel
        flush
        title="Imports"
        actions={
          <>
            <Search />
            <Filter name="kind" label="Kind" of={choicesOf(TEMPLATE_KINDS)} />
          </>
        }
      >
        <Table
          label="Imports"
          rows={imports}
          search={search}
          to={({ id }) => addressOf.import(id)}
          empty="No such file has been imported"
          columns={[
            { header: 'File', wrap: true, value: (row) => row.name },
            { header: 'Holds', value: (row) => nameOfInput(row.kind) },
            {
              header: 'For',
              value: subjectsOf,
              cell: (row) => <span className="as-written">{subjectsOf(row)}</span>,
            },
            { header: 'Values', value: effectOf },
            { header: 'Imported', kind: 'time', value: (row) => row.sent.at },
            {
              header: 'Status',
              cell: ({ withdrawal, warnings }) => {
                if (withdrawal) return <Status of="withdrawn" />;
                if (warnings.length === 0) return <Status tone="good">Stored</Status>;
                return <Status tone="warn">{countOf(warnings.length, 'warning')}</Status>;
              },
            },
          ]}
        />
      </Panel>
    </>
  );
}
