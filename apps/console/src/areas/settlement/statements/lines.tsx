import { Filter, formatDate, Loaded, Money, Panel, Period, Status, sumOf } from '../../../kit';
import { countOf, Table, useParam, type Column } from '../../../kit';
import { addressOf } from '../addresses';
import { useLines } from '../reads';
import { CURRENCIES, type Line, type Statement } from '../shapes';
import { choicesOf, CURRENCY_NAMES, currenciesOf, DIRECTIONS, nameOfGate } from '../words';
import { dayOfLine } from './daily-amounts';

const BLOCKED = 'blocked';

export function PeriodOfLine({ line: { start, end } }: { line: Line }) {
  if (!start || !end) return 'No period';
  return (
    <span className="period-of-line">
      <Period of={{ start, end }} />
    </span>
  );
}

export function AmountOfLine({ line: { amount, currency } }: { line: Line }) {
  if (amount === null || currency === null) return <Status of="blocked" />;
  return <Money value={amount} currency={currency} />;
}

/** What a line is for, in few enough words for a column. */
export function shortItemOf({ item, method, capacity }: Line): string {
  return method && capacity ? `Method ${method}, ${capacity}` : item;
}

function columnsOf({ kind }: Statement, lines: readonly Line[]): (Column<Line> | false)[] {
  const isNtc = kind === 'ntc';
  const isPriced = kind === 'trades' || kind === 'capacity';
  const totals = CURRENCIES.flatMap((currency) => {
    const amounts = lines.flatMap((line) => (line.currency === currency && line.amount) || []);
    if (amounts.length === 0) return [];
    return (
      <div key={currency}>
        <Money value={sumOf(amounts)} currency={currency} />
      </div>
    );
  });
  return [
    kind !== 'icf' && {
      header: 'Period',
      kind: 'time',
      value: (line) => line.start,
      cell: (line) => <PeriodOfLine line={line} />,
      total: countOf(lines.length, 'line'),
    },
    {
      header: 'Item',
      value: shortItemOf,
      cell: (line) => <span className="as-written">{shortItemOf(line)}</span>,
    },
    kind === 'trades' && { header: 'Trade', wide: true, value: (line) => line.trade },
    (isNtc || kind === 'capacity') && {
      header: 'Direction',
      wide: true,
      value: ({ direction }) => direction && DIRECTIONS[direction],
    },
    isNtc && { header: 'Gate', wide: true, value: nameOfGate },
    isNtc && { header: 'Cut', unit: 'MW', wide: true, value: (line) => line.restrictedMw },
    isNtc && { header: "NESO's share", unit: 'MW', wide: true, value: (line) => line.nesoMw },
    isPriced && { header: 'Energy', unit: 'MWh', wide: true, value: (line) => line.energyMwh },
    isPriced && {
      header: 'Price',
      unit: kind === 'trades' ? '£/MWh' : '€/MWh',
      decimals: 2,
      wide: true,
      value: (line) => line.price,
    },
    {
      header: 'Amount',
      kind: 'number',
      value: (line) => line.amount,
      cell: (line) => <AmountOfLine line={line} />,
      total: totals,
    },
  ];
}

function LinesPanel({ statement, all }: { statement: Statement; all: readonly Line[] }) {
  const [[item], [day], [currency]] = [useParam('item'), useParam('day'), useParam('currency')];
  const lines = all.filter(
    (line) =>
      (!item || (item === BLOCKED ? line.amount === null : line.item === item)) &&
      (!day || dayOfLine(line, statement) === day) &&
      (!currency || line.currency === currency),
  );
  const items = [...new Set(all.map((line) => line.item))].sort();
  const days = [...new Set(all.flatMap((line) => dayOfLine(line, statement) ?? []))].sort();
  const blocked = statement.blockedLines > 0 ? [{ value: BLOCKED, label: 'Blocked lines' }] : [];
  const labelOf = (text: string) => (text.length > 44 ? `${text.slice(0, 42)}…` : text);
  return (
    <Panel
      flush
      title="Lines"
      about="Open one for its working."
      actions={
        <>
          <Filter
            name="item"
            label="Item"
            of={[...blocked, ...items.map((value) => ({ value, label: labelOf(value) }))]}
          />
          <Filter
            name="day"
            label="Day"
            of={days.map((value) => ({ value, label: formatDate(value) }))}
          />
          {currenciesOf(statement).length > 1 && (
            <Filter name="currency" label="Currency" of={choicesOf(CURRENCY_NAMES)} />
          )}
        </>
      }
    >
      <Table
        label="Lines"
        rows={lines}
        to={({ number }) => addressOf.line(statement.id, number)}
        empty={all.length > 0 ? 'No line matches' : 'It has no lines'}
        columns={columnsOf(statement, lines)}
      />
    </Panel>
  );
}

export function Lines({ statement }: { statement: Statement }) {
  const lines = useLines(statement.id);
  return <Loaded query={lines}>{(all) => <LinesPanel statement={statement} all={all} />}</Loaded>;
}
