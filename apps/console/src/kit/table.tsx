import { IconArrowDown, IconArrowUp } from '@tabler/icons-react';
import { useMemo, useState, type MouseEvent, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { To } from './layout';
import { formatNumber, MISSING } from './numbers';
import { Empty, Loaded, type Reading } from './states';
import { formatDate } from './times';
import { Status, Time } from './values';
import { Gap, useVisibleRows } from './visible-rows';

type Value = string | number | null | undefined;

export interface Column<Row> {
  header: string;
  /** What the column sorts and is searched by, and shows unless it has a `cell`. */
  value?: (row: Row) => Value;
  cell?: (row: Row) => ReactNode;
  /** A number is right-aligned. `actions` is too, and hides its header. */
  kind?: 'text' | 'number' | 'time' | 'date' | 'status' | 'actions';
  /** Shown in the header. It makes the column a number. */
  unit?: string;
  decimals?: number;
  width?: number | string;
  /** Lets a sentence run over several lines. */
  wrap?: boolean;
  /** Left out on a phone. */
  wide?: boolean;
  total?: ReactNode;
}

export interface TableProps<Row> {
  /** Names the table to a screen reader. */
  label: string;
  /** The rows, or a query for them, whose loading and error states are then shown. */
  rows: readonly Row[] | Reading<readonly Row[]>;
  columns: readonly (Column<Row> | false)[];
  empty?: ReactNode;
  /** Where a row leads. Its first cell becomes the link. */
  to?: (row: Row) => string;
  /** Makes rows selectable. The first cell becomes the button. */
  onSelect?: (row: Row) => void;
  isSelected?: (row: Row) => boolean;
  /** Needed where cells hold state, such as an open dialog, and rows can move. */
  rowKey?: (row: Row) => string | number;
  /** Keeps the rows in which some column's value holds this text. */
  search?: string;
  maxHeight?: number | string;
}

const kindOf = <Row,>({ kind, unit }: Column<Row>) => kind ?? (unit ? 'number' : 'text');
const collator = new Intl.Collator('en-GB', { numeric: true });

function contentOf<Row>(column: Column<Row>, row: Row): ReactNode {
  if (column.cell) return column.cell(row);
  const value = column.value?.(row);
  if (value === null || value === undefined) return MISSING;
  const kind = kindOf(column);
  if (kind === 'number') return formatNumber(value, column.decimals);
  if (kind === 'time') return <Time at={value} />;
  if (kind === 'date') return formatDate(String(value));
  return kind === 'status' ? <Status of={String(value)} /> : value;
}

/** Missing values come last, whichever the direction. */
function sorted<Row>(rows: readonly Row[], column: Column<Row>, direction: number): Row[] {
  const kind = kindOf(column);
  const keyed = rows.map((row) => {
    const value = column.value?.(row) ?? undefined;
    if (typeof value !== 'string') return { row, key: value };
    return {
      row,
      key: kind === 'number' ? Number(value) : kind === 'time' ? Date.parse(value) : value,
    };
  });
  keyed.sort(({ key: a }, { key: b }) => {
    if (a === undefined || b === undefined)
      return Number(a === undefined) - Number(b === undefined);
    if (typeof a === 'number' && typeof b === 'number') return direction * (a - b);
    return direction * collator.compare(String(a), String(b));
  });
  return keyed.map(({ row }) => row);
}

function cellProps<Row>(column: Column<Row>) {
  return { 'data-kind': kindOf(column), 'data-wrap': column.wrap, 'data-wide': column.wide };
}

function Rows<Row>(props: TableProps<Row> & { all: readonly Row[] }) {
  const { all, label, to, onSelect, isSelected, rowKey, search } = props;
  const navigate = useNavigate();
  const [sort, setSort] = useState<{ header: string; direction: number }>();
  const columns = useMemo(() => props.columns.filter((each) => each !== false), [props.columns]);
  const rows = useMemo(() => {
    const text = search?.trim().toLowerCase();
    const holdsText = (row: Row) =>
      columns.some(({ value }) =>
        String(value?.(row) ?? '')
          .toLowerCase()
          .includes(text ?? ''),
      );
    const found = text ? all.filter(holdsText) : all;
    const by = columns.find(({ header }) => header === sort?.header);
    return by && sort ? sorted(found, by, sort.direction) : found;
  }, [all, columns, search, sort]);
  const { scroller, isLong, indexes, measure, above, below } = useVisibleRows(rows.length);

  if (rows.length === 0) {
    const { empty = 'Nothing here yet' } = all.length > 0 ? { empty: 'Nothing matches' } : props;
    return typeof empty === 'string' ? <Empty title={empty} /> : empty;
  }

  const onRowClick = (row: Row) => (event: MouseEvent<HTMLElement>) => {
    const target = event.target as HTMLElement;
    // A click in a cell's dialog arrives here too, through its portal.
    if (!event.currentTarget.contains(target) || target.closest('a, button, input, label')) return;
    if (to) void navigate(to(row));
    else onSelect?.(row);
  };
  const leading = (row: Row, content: ReactNode) => {
    if (to) return <To to={to(row)}>{content}</To>;
    if (!onSelect) return content;
    return (
      <button
        type="button"
        className="plain"
        aria-pressed={isSelected?.(row)}
        onClick={() => onSelect(row)}
      >
        {content}
      </button>
    );
  };
  const maxHeight = props.maxHeight ?? (isLong ? '70vh' : undefined);

  return (
    <div
      ref={scroller}
      className="scroller"
      style={{ maxHeight }}
      tabIndex={0}
      role="group"
      aria-label={label}
    >
      <table
        className="table"
        aria-label={label}
        aria-rowcount={isLong ? rows.length + 1 : undefined}
      >
        <thead>
          <tr>
            {columns.map((column, place) => {
              const { header, unit, value, width, kind } = column;
              const direction = sort?.header === header ? sort.direction : 0;
              const Arrow = direction > 0 ? IconArrowUp : IconArrowDown;
              const title = (
                <span className={kind === 'actions' ? 'unseen' : undefined}>
                  {header}
                  {unit && <span className="unit"> {unit}</span>}
                </span>
              );
              const next = direction < 0 ? undefined : { header, direction: direction ? -1 : 1 };
              const order = direction > 0 ? 'ascending' : 'descending';
              return (
                <th
                  key={place}
                  scope="col"
                  style={{ width }}
                  aria-sort={direction ? order : undefined}
                  {...cellProps(column)}
                >
                  {value ? (
                    <button type="button" className="plain" onClick={() => setSort(next)}>
                      {title}
                      {direction !== 0 && <Arrow size={12} aria-hidden />}
                    </button>
                  ) : (
                    title
                  )}
                </th>
              );
            })}
          </tr>
        </thead>
        <tbody>
          <Gap height={above} />
          {indexes.map((index) => {
            const row = rows[index] as Row;
            return (
              <tr
                key={rowKey?.(row) ?? index}
                ref={measure}
                data-index={index}
                aria-rowindex={isLong ? index + 2 : undefined}
                data-leads={Boolean(to ?? onSelect)}
                data-selected={isSelected?.(row)}
                onClick={onRowClick(row)}
              >
                {columns.map((column, place) => (
                  <td key={place} {...cellProps(column)}>
                    {place === 0 ? leading(row, contentOf(column, row)) : contentOf(column, row)}
                  </td>
                ))}
              </tr>
            );
          })}
          <Gap height={below} />
        </tbody>
        {rows.length === all.length && columns.some(({ total }) => total !== undefined) && (
          <tfoot>
            <tr>
              {columns.map((column, place) => (
                <td key={place} {...cellProps(column)}>
                  {column.total}
                </td>
              ))}
            </tr>
          </tfoot>
        )}
      </table>
    </div>
  );
}

export function Table<Row>(props: TableProps<Row>) {
  const { rows } = props;
  if (!('refetch' in rows)) return <Rows {...props} all={rows} />;
  return <Loaded query={rows}>{(all) => <Rows {...props} all={all} />}</Loaded>;
}
