import { useList, useNow, type Schema } from '../../../api';
import {
  countOf,
  Filter,
  formatDate,
  formatMonth,
  Loaded,
  Panel,
  Status,
  Table,
  Time,
  To,
  useLinks,
  useParam,
} from '../../../kit';
import { AuctionStatus, TONES } from '../auctions/status';
import { dayOf, intervalOf, plusDays, startOf } from '../days';
import { Stepper, useDay, useToday } from '../scope';
import { COLUMN, periodInWords, PRODUCTS, useNames, wayOf, type Auction } from '../words';

/** One that has been announced, or that a recurring auction will announce. */
type Entry = Auction | Schema<'UpcomingAuction'>;

const WEEKDAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];
const ENTRIES_IN_A_DAY = 3;
const MOST_DAYS_AHEAD = 400;

/** Long-term auctions are the rare ones, and must not be hidden under the daily ones. */
const rankOf = ({ product }: Entry) => Object.keys(PRODUCTS).indexOf(product);

function closesOn(day: string) {
  const { start, end } = intervalOf(day, { days: 1 });
  return ({ bidDeadline }: Entry) => start <= bidDeadline && bidDeadline < end;
}

function useEntries(month: string) {
  const [interconnector] = useParam('link');
  const { start, end } = intervalOf(month, { months: 1 });
  const days = Math.min(
    MOST_DAYS_AHEAD,
    Math.ceil((Date.parse(end) - useNow(3_600_000)) / 86_400_000),
  );
  const announced = useList('/v1/capacity/auctions', { query: { interconnector, from: start } });
  const upcoming = useList(
    '/v1/capacity/calendar/upcoming',
    { query: { interconnector, days } },
    { enabled: days > 0 },
  );
  const coming = days > 0 ? upcoming.data : [];
  const data: Entry[] | undefined = announced.data && coming && [...announced.data, ...coming];
  return {
    data,
    error: announced.error ?? upcoming.error,
    refetch: () => Promise.all([announced.refetch(), upcoming.refetch()]),
  };
}

function Month({ month, entries }: { month: string; entries: Entry[] }) {
  const [chosen, choose] = useDay();
  const today = useToday();
  const { weekday, daysInMonth = 0 } = startOf(month);
  const ranked = entries.toSorted((a, b) => rankOf(a) - rankOf(b));
  return (
    <div className="calendar">
      {WEEKDAYS.map((name) => (
        <div key={name} className="calendar-weekday">
          {name}
        </div>
      ))}
      {WEEKDAYS.slice(1, weekday).map((name) => (
        <div key={name} />
      ))}
      {Array.from({ length: daysInMonth }, (_, index) => {
        const day = plusDays(`${month}-01`, index);
        const closing = ranked.filter(closesOn(day));
        return (
          <button
            key={day}
            type="button"
            className="plain calendar-day"
            aria-label={`${formatDate(day)}, ${countOf(closing.length, 'deadline')}`}
            aria-pressed={day === chosen}
            aria-current={day === today ? 'date' : undefined}
            onClick={() => choose(day)}
          >
            <span>{index + 1}</span>
            {closing.slice(0, ENTRIES_IN_A_DAY).map((entry, place) => {
              const text = `${PRODUCTS[entry.product]} ${entry.interconnector} ${wayOf(entry.direction)}`;
              return (
                <span
                  key={place}
                  className="calendar-entry"
                  title={text}
                  data-tone={'id' in entry ? TONES[entry.status] : 'neutral'}
                >
                  {text}
                </span>
              );
            })}
            {closing.length > ENTRIES_IN_A_DAY && (
              <span className="about">+{closing.length - ENTRIES_IN_A_DAY}</span>
            )}
          </button>
        );
      })}
    </div>
  );
}

export function Calendar() {
  const [day, setDay] = useDay();
  const month = day.slice(0, 7);
  const entries = useEntries(month);
  const { corridorOf } = useNames();
  const step = (by: number) => setDay(dayOf(startOf(month).plus({ months: by }).toMillis()));
  const closing = entries.data
    ?.filter(closesOn(day))
    .sort((a, b) => a.bidDeadline.localeCompare(b.bidDeadline));
  return (
    <>
      <Panel
        flush
        title="Bid deadlines"
        actions={
          <>
            <Filter name="link" label="Link" of={useLinks().choices} />
            <Stepper what="month" onStep={step}>
              <span className="stepper-value">{formatMonth(month)}</span>
            </Stepper>
          </>
        }
      >
        <Loaded query={entries}>{(all) => <Month month={month} entries={all} />}</Loaded>
      </Panel>
      {closing && (
        <Panel flush title={`Closing on ${formatDate(day)}`}>
          <Table
            label="Auctions that close on the day"
            rows={closing}
            empty="No auction closes on this day"
            columns={[
              {
                header: 'Corridor',
                cell: (row) =>
                  'id' in row ? (
                    <To to={`/capacity/auctions/${row.id}`}>{corridorOf(row)}</To>
                  ) : (
                    corridorOf(row)
                  ),
              },
              COLUMN.product,
              { header: 'Delivery', cell: periodInWords },
              {
                header: 'Status',
                cell: (row) =>
                  'id' in row ? <AuctionStatus of={row} /> : <Status>Planned</Status>,
              },
              {
                header: 'Announced',
                wide: true,
                cell: (row) => (
                  <Time at={'id' in row ? row.announcedAt : row.announcesAt} format="day" />
                ),
              },
              { header: 'Opens', cell: (row) => <Time at={row.opensAt} format="day" /> },
              { header: 'Closes', cell: (row) => <Time at={row.bidDeadline} format="time" /> },
            ]}
          />
        </Panel>
      )}
    </>
  );
}
