import { Exact, formatMoney, Loaded, Money, Panel, Stat, Stats, Status } from '../../../kit';
import { Facts, Table, useParam, type Figure } from '../../../kit';
import { addressOf } from '../addresses';
import { Picker } from '../pickers';
import { useLines } from '../reads';
import { CURRENCIES, type Statement } from '../shapes';
import { CURRENCY_NAMES, currenciesOf, DIRECTIONS, nameOfGate } from '../words';
import { changedLines, type Amount, type ChangedLine } from './changed-lines';
import { PeriodOfLine, shortItemOf } from './lines';
import { FileName } from './source-files';

type Runs = Record<'earlier' | 'later', Statement>;

const signed = (change: Figure, currency: string) =>
  `${new Exact(change).gt(0) ? '+' : ''}${formatMoney(change, currency)}`;

function amountCell(amount: Amount, { line }: ChangedLine) {
  if (amount === null) return <Status of="blocked" />;
  if (amount === undefined) return <span className="about">No line</span>;
  return <Money value={amount} currency={line.currency ?? undefined} />;
}

function ChangedLines({ earlier, later }: Runs) {
  const [before, after] = [useLines(earlier.id), useLines(later.id)];
  const table = (rows: ChangedLine[]) => (
    <Table
      label="Lines that differ"
      rows={rows}
      to={({ line, isGone }) => addressOf.line((isGone ? earlier : later).id, line.number)}
      empty="Every line has the same amount in both"
      columns={[
        {
          header: 'Period',
          kind: 'time',
          value: ({ line }) => line.start,
          cell: ({ line }) => <PeriodOfLine line={line} />,
        },
        { header: 'Item', wrap: true, value: ({ line }) => shortItemOf(line) },
        {
          header: 'Of',
          wide: true,
          value: ({ line }) =>
            [line.trade, line.direction && DIRECTIONS[line.direction], nameOfGate(line)]
              .filter(Boolean)
              .join(', '),
        },
        {
          header: `Revision ${earlier.revision}`,
          kind: 'number',
          value: (row) => row.before,
          cell: (row) => amountCell(row.before, row),
        },
        {
          header: `Revision ${later.revision}`,
          kind: 'number',
          value: (row) => row.after,
          cell: (row) => amountCell(row.after, row),
        },
        {
          header: 'Change',
          kind: 'number',
          value: (row) => row.change,
          cell: ({ change, line }) => line.currency && signed(change, line.currency),
        },
      ]}
    />
  );
  return (
    <Loaded query={before}>
      {(was) => <Loaded query={after}>{(is) => table(changedLines(was, is))}</Loaded>}
    </Loaded>
  );
}

function filesOnlyIn(statement: Statement, other: Statement) {
  const files = statement.imports.filter(({ id }) => !other.imports.some((its) => its.id === id));
  return (
    files.length > 0 &&
    files.map((file) => (
      <div key={file.id}>
        <FileName file={file} />
      </div>
    ))
  );
}

function ChangedSources({ earlier, later }: Runs) {
  const [was, is] = [earlier.basis.agreement, later.basis.agreement];
  const changes = {
    'Newly used': filesOnlyIn(later, earlier),
    'No longer used': filesOnlyIn(earlier, later),
    Agreement:
      (was?.version !== is?.version || was?.validFrom !== is?.validFrom) && 'Another version',
  };
  return (
    Object.values(changes).some(Boolean) && (
      <Panel title="Sources that differ">
        <Facts of={changes} />
      </Panel>
    )
  );
}

export function Difference(props: { statement: Statement; others: readonly Statement[] }) {
  const { statement, others } = props;
  const [chosen] = useParam('with');
  const other =
    others.find(({ revision }) => String(revision) === chosen) ??
    others.find(({ revision }) => revision < statement.revision) ??
    others.at(-1);
  if (!other) return null;
  const [earlier, later] =
    other.revision < statement.revision ? [other, statement] : [statement, other];
  const used = [earlier, later].flatMap(currenciesOf);
  const choices = others.map(({ revision }) => ({
    value: String(revision),
    label: `With revision ${revision}`,
  }));
  return (
    <>
      <Stats>
        {CURRENCIES.filter((currency) => used.includes(currency)).map((currency) => {
          const [before, after] = [earlier.totals[currency], later.totals[currency]];
          return (
            <Stat
              key={currency}
              label={`Change in ${CURRENCY_NAMES[currency].toLowerCase()}`}
              note={`From ${formatMoney(before, currency)} to ${formatMoney(after, currency)}`}
            >
              {signed(new Exact(after).minus(before), currency)}
            </Stat>
          );
        })}
      </Stats>
      <Panel
        flush
        title={`Lines that differ, from revision ${earlier.revision} to ${later.revision}`}
        actions={<Picker name="with" label="Compare" value={String(other.revision)} of={choices} />}
      >
        <ChangedLines earlier={earlier} later={later} />
      </Panel>
      <ChangedSources earlier={earlier} later={later} />
    </>
  );
}
