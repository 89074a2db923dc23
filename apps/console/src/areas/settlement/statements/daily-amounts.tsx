import { useNavigate } from 'react-router';
import { Bar, BarChart, CartesianGrid, ReferenceLine, Tooltip, XAxis, YAxis } from 'recharts';
import { Chart, CHART, COLOURS, dateOf, formatDate, formatMoney, formatNumber } from '../../../kit';
import { Loaded, Panel, sumOf, symbolOf } from '../../../kit';
import { addressOf } from '../addresses';
import { daysOf } from '../months';
import { useLines } from '../reads';
import type { Currency, Line, Statement } from '../shapes';
import { CURRENCY_NAMES, currenciesOf } from '../words';

const DAY_MS = 25 * 3_600_000;
const COLOUR_OF: Record<Currency, string> = { EUR: COLOURS.blue, GBP: COLOURS.teal };

/** The day of the statement's own month on which a line starts. An instalment has none. */
export function dayOfLine({ start, end }: Line, { kind }: Statement): string | undefined {
  if (!start || !end || Date.parse(end) - Date.parse(start) > DAY_MS) return undefined;
  return dateOf(start, kind === 'capacity' ? 'CET' : 'UK');
}

function Bars({ statement, lines }: { statement: Statement; lines: readonly Line[] }) {
  const navigate = useNavigate();
  const currencies = currenciesOf(statement);
  const dated = lines.map((line) => ({ ...line, day: dayOfLine(line, statement) }));
  const priced = dated.filter(({ amount }) => amount !== null);
  if (!priced.some(({ day }) => day)) return null;
  const days = daysOf(statement.period).map((day) => {
    const own = priced.filter((line) => line.day === day);
    const sumIn = (currency: Currency) =>
      sumOf(own.flatMap((line) => (line.currency === currency && line.amount) || [])).toNumber();
    return { day, EUR: sumIn('EUR'), GBP: sumIn('GBP') };
  });
  const isPartial = priced.some(({ day }) => !day);
  return (
    <Panel
      title="By day"
      about={`Choose a day to see its lines.${isPartial ? ' Lines for longer than a day are left out.' : ''}`}
    >
      <Chart
        label="The amount for each day"
        height={190}
        y={currencies.map(symbolOf).join(' or ')}
        keys={currencies.map((each) => ({ label: CURRENCY_NAMES[each], colour: COLOUR_OF[each] }))}
      >
        <BarChart {...CHART.frame} data={days} barGap={0}>
          <CartesianGrid {...CHART.grid} />
          <XAxis {...CHART.axis} dataKey="day" tickFormatter={(day: string) => day.slice(8)} />
          <YAxis {...CHART.axis} width={66} tickFormatter={(tick: number) => formatNumber(tick)} />
          <ReferenceLine y={0} stroke={CHART.axis.stroke} />
          <Tooltip
            {...CHART.tooltip}
            labelFormatter={(day) => typeof day === 'string' && formatDate(day)}
            formatter={(value, currency) => [formatMoney(Number(value), String(currency))]}
          />
          {currencies.map((currency) => (
            <Bar
              {...CHART.series}
              key={currency}
              dataKey={currency}
              fill={COLOUR_OF[currency]}
              cursor="pointer"
              onClick={({ payload }) => {
                const { day } = payload as { day: string };
                void navigate(addressOf.statement(statement.id, { tab: 'lines', day }));
              }}
            />
          ))}
        </BarChart>
      </Chart>
    </Panel>
  );
}

export function DailyAmounts({ statement }: { statement: Statement }) {
  const lines = useLines(statement.id);
  return <Loaded query={lines}>{(all) => <Bars statement={statement} lines={all} />}</Loaded>;
}
