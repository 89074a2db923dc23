import { download, STAFF, useHasRole, type Schema } from '../../../api';
import { Download, Panel, Table, To } from '../../../kit';
import { addressOf } from '../addresses';
import { nameOfInput } from '../words';

type File = Pick<Schema<'CitedImport'>, 'id' | 'name'>;

/** An original may hold other parties' data, so only staff can open it. */
export function FileName({ file: { id, name } }: { file: File }) {
  return useHasRole(...STAFF) ? <To to={addressOf.import(id)}>{name}</To> : name;
}

export function Original({ file: { id, name }, compact }: { file: File; compact?: boolean }) {
  const run = () =>
    download('/v1/settlement/imports/{id}/file', { path: { id: String(id) } }, name);
  return <Download compact={compact} label="Original" run={run} />;
}

export function SourceFiles({ imports }: { imports: readonly Schema<'CitedImport'>[] }) {
  const isStaff = useHasRole(...STAFF);
  return (
    <Panel flush title="Source files" about="The imports that its lines rest on.">
      <Table
        label="Source files"
        rows={imports}
        columns={[
          {
            header: 'File',
            wrap: true,
            value: (file) => file.name,
            cell: (file) => <FileName file={file} />,
          },
          { header: 'Holds', value: (file) => nameOfInput(file.kind) },
          {
            header: 'SHA-256',
            wide: true,
            cell: (file) => <span className="checksum">{file.sha256}</span>,
          },
          isStaff && {
            header: 'Actions',
            kind: 'actions',
            cell: (file) => <Original compact file={file} />,
          },
        ]}
      />
    </Panel>
  );
}
