import { inWords, type Schema } from '../../../api';
import { Callout, countOf, Facts, Period, To, useLinks } from '../../../kit';
import { addressOf } from '../addresses';
import { Records, rowsOf } from '../records';
import { nameOfInput } from '../words';

type Summary = Schema<'ImportPreview'> | Schema<'Import'>;

export function effectOf({ added, revised, unchanged, outdated }: Summary): string {
  const counts = Object.entries({ new: added, revised, unchanged, 'out of date': outdated });
  return counts
    .flatMap(([words, count]) => (count > 0 ? countOf(count, words, words) : []))
    .join(', ');
}

export function useSubjects(): (summary: Summary) => string {
  const links = useLinks();
  return ({ subjects }) => subjects.map(links.nameOf).join(', ');
}

export function SummaryFacts({ of }: { of: Summary }) {
  const subjectsOf = useSubjects();
  const { kind, rowCount, start, end } = of;
  return (
    <Facts
      of={{
        Holds: `${nameOfInput(kind)}, in ${countOf(rowCount, 'row')}`,
        For: subjectsOf(of) || undefined,
        Covers: start && end ? <Period of={{ start, end }} format="full" /> : undefined,
        Values: effectOf(of) || 'None',
      }}
    />
  );
}

export function Warnings({ of: { warnings } }: { of: Summary }) {
  return (
    warnings.length > 0 && (
      <Callout tone="warn" title={countOf(warnings.length, 'warning')}>
        <ul>
          {warnings.map((warning, index) => (
            <li key={index}>{inWords(warning)}</li>
          ))}
        </ul>
      </Callout>
    )
  );
}

/** Each value that is replaced, above the one that replaces it. */
export function Revisions({ of: { revisions, revised } }: { of: Summary }) {
  if (revisions.length === 0) return null;
  const rows = revisions.flatMap((revision) => [
    ...rowsOf(revision.from).map((fields) => ({ fields, earlier: revision.import })),
    ...rowsOf(revision.to).map((fields) => ({ fields, earlier: undefined })),
  ]);
  const version = ({ earlier }: (typeof rows)[number]) =>
    earlier ? <To to={addressOf.import(earlier)}>Before</To> : <strong>In this file</strong>;
  return (
    <>
      <h3>
        {revised > revisions.length
          ? `The first ${revisions.length} values that it revises`
          : 'What it revises'}
      </h3>
      <div className="panel">
        <Records
          label="Revised values"
          rows={rows}
          before={[{ header: 'Value', cell: version }]}
          maxHeight={300}
        />
      </div>
    </>
  );
}
