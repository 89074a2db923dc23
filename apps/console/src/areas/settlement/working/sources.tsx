import { useHasRole } from '../../../api';
import { dateOf, Panel, Table, To } from '../../../kit';
import { addressOf } from '../addresses';
import type { Line, Source, Statement } from '../shapes';
import { FileName } from '../statements/source-files';
import { nameOfInput, TEMPLATE_KINDS } from '../words';

/** The kind of stored value behind a source that is only a part of one. */
const KIND_OF: Partial<Record<string, string>> = {
  'neso-limits': 'ntc-limits',
  'remote-limits': 'ntc-limits',
  'long-term-results': 'capacity-results',
  'intraday-results': 'capacity-results',
};

export function Sources({ statement, line }: { statement: Statement; line: Line }) {
  const seesData = !useHasRole('participant');
  const { sources = [], start } = line;
  if (sources.length === 0) return null;
  const inputCell = ({ input, imports }: Source) => {
    const kind = KIND_OF[input] ?? input;
    if (!seesData || !start || imports.length === 0 || !(kind in TEMPLATE_KINDS))
      return nameOfInput(input);
    const values = addressOf.data({ tab: 'values', kind, day: dateOf(start, 'UK') });
    return <To to={values}>{nameOfInput(input)}</To>;
  };
  const originCell = ({ imports, declarations, recorded = [] }: Source) => (
    <>
      {statement.imports
        .filter(({ id }) => imports.includes(id))
        .map((file) => (
          <div key={file.id}>
            <FileName file={file} />
          </div>
        ))}
      {declarations.map((id) => (
        <div key={id}>
          <To to={addressOf.data({ tab: 'declarations', declaration: String(id) })}>
            Declaration {id}
          </To>
        </div>
      ))}
      {recorded.map((record) => (
        <div key={record}>
          {record.charAt(0).toUpperCase() + record.slice(1)}{' '}
          <span className="about">(recorded here)</span>
        </div>
      ))}
    </>
  );
  return (
    <Panel flush title="Where each input came from">
      <Table
        label="Sources"
        rows={sources}
        columns={[
          { header: 'Input', cell: inputCell },
          { header: 'Source', wrap: true, cell: originCell },
        ]}
      />
    </Panel>
  );
}
