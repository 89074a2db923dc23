import { Link } from 'react-router';
import type { Schema } from '../../../api';
import { countOf, formatDate, type Interval } from '../../../kit';
import { addressOf } from '../addresses';
import { daysOf, intervalOfDay } from '../months';
import { nameOfInput } from '../words';

const HOUR_MS = 3_600_000;
const KEYS = {
  none: 'Nothing is lacking',
  some: 'Hours that lack it',
  all: 'The whole day lacks it',
};

/** The start of each hour that any of the periods touches. */
function hoursOf(periods: readonly Interval[]): Set<number> {
  const hours = new Set<number>();
  for (const { start, end } of periods) {
    const [first, endMs] = [Math.floor(Date.parse(start) / HOUR_MS), Date.parse(end)];
    for (let hour = first; hour * HOUR_MS < endMs; hour += 1) hours.add(hour * HOUR_MS);
  }
  return hours;
}

export function HeatMap(props: { link: string; month: string; coverage: Schema<'Coverage'> }) {
  const { link, month, coverage } = props;
  const { missing, sources } = coverage;
  const days = daysOf(month).map((day) => {
    const { start, end } = intervalOfDay(day);
    return { day, startMs: Date.parse(start), endMs: Date.parse(end) };
  });
  const inputs = [...new Set([...missing, ...sources].map(({ input }) => input))];
  const rowOf = (name: string, lacks: typeof missing, className?: string) => {
    const hours = [...hoursOf(lacks.flatMap(({ periods }) => periods))];
    return (
      <tr key={name} className={className}>
        <th scope="row">{name}</th>
        {days.map(({ day, startMs, endMs }) => {
          const count = hours.filter((ms) => startMs <= ms && ms < endMs).length;
          const lack = count === 0 ? 'none' : count * HOUR_MS < endMs - startMs ? 'some' : 'all';
          const words = count > 0 ? `lacking in ${countOf(count, 'hour')}` : 'nothing is lacking';
          return (
            <td key={day} data-lack={lack} title={`${name}, ${formatDate(day)}: ${words}`}>
              {count > 0 ? count : <span className="unseen">0</span>}
            </td>
          );
        })}
      </tr>
    );
  };
  return (
    <>
      <div className="chart-keys">
        <span className="chart-unit">By UK day. Choose one for its picture.</span>
        {Object.entries(KEYS).map(([lack, label]) => (
          <span key={lack}>
            <i data-lack={lack} />
            {label}
          </span>
        ))}
      </div>
      <table className="heat-map" aria-label="Hours that lack each input, by day">
        <thead>
          <tr>
            <th scope="col">
              <span className="unseen">Input</span>
            </th>
            {days.map(({ day }, index) => (
              <th key={day} scope="col">
                <Link
                  className="back"
                  to={addressOf.data({ tab: 'picture', link, month, day })}
                  aria-label={formatDate(day)}
                >
                  {index + 1}
                </Link>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rowOf('Any input', missing, 'heat-whole')}
          {inputs.map((input) =>
            rowOf(
              nameOfInput(input),
              missing.filter((each) => each.input === input),
            ),
          )}
        </tbody>
      </table>
    </>
  );
}
