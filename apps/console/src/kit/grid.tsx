import { ActionIcon } from '@mantine/core';
import { IconX } from '@tabler/icons-react';
import { Fragment, useId, type ClipboardEvent, type KeyboardEvent, type ReactNode } from 'react';
import { isBlank, pasteInto, splitPasted, type Cells } from './cells';
import { toastError } from './form';
import { Gap, useVisibleRows } from './visible-rows';

export interface GridColumn {
  key: string;
  header: string;
  /** Shown in the header. It makes the column right-aligned. */
  unit?: string;
  numeric?: boolean;
  width?: number | string;
  /** A function gives what a blank cell will be taken to mean. */
  placeholder?: string | ((row: Cells) => string | undefined);
  /** Offered as the cell is typed. */
  suggestions?: readonly string[];
  /** Makes the column one that is shown and not typed. */
  show?: (row: Cells, index: number) => ReactNode;
  /** Left out on a phone. */
  wide?: boolean;
}

/** A whole sentence about one cell, or about its row where `key` is no column's. */
export interface CellFault {
  row: number;
  key: string;
  message: string;
}

export interface GridProps {
  label: string;
  columns: readonly GridColumn[];
  rows: readonly Cells[];
  onChange: (rows: Cells[]) => void;
  faults?: readonly CellFault[];
  /** No row can be added or removed. Otherwise a blank one always waits at the end. */
  fixed?: boolean;
  disabled?: boolean;
  /** Gives true if it has dealt with pasted text itself, such as a table with its headers. */
  onPaste?: (text: string) => boolean;
  rowActions?: (row: Cells, index: number) => ReactNode;
}

/** Cells of text that are typed and pasted as in a spreadsheet. */
export function Grid(props: GridProps) {
  const { label, columns, rows, onChange, faults = [], fixed, disabled, rowActions } = props;
  const id = useId();
  const keys = columns.filter(({ show }) => !show).map(({ key }) => key);
  const hasSpare = !fixed && !disabled;
  const count = rows.length + Number(hasSpare);
  const { scroller, isLong, indexes, measure, above, below } = useVisibleRows(count);

  const put = (row: number, column: number, block: string[][]) =>
    onChange(pasteInto(rows, keys, { row, column }, block));

  const onKeyDown = (event: KeyboardEvent<HTMLInputElement>, row: number, column: number) => {
    const { selectionStart, selectionEnd, value } = event.currentTarget;
    const isCommand = event.ctrlKey || event.metaKey;
    if (isCommand && event.key === 'd') {
      event.preventDefault();
      if (row > 0) put(row, column, [[rows[row - 1]?.[keys[column] ?? ''] ?? '']]);
    }
    if (isCommand || event.altKey || (event.shiftKey && event.key !== 'Enter')) return;
    const moves: Partial<Record<string, [number, number] | false>> = {
      Enter: [event.shiftKey ? -1 : 1, 0],
      ArrowDown: [1, 0],
      ArrowUp: [-1, 0],
      ArrowLeft: selectionStart === 0 && [0, -1],
      ArrowRight: selectionEnd === value.length && [0, 1],
    };
    const move = moves[event.key];
    if (!move) return;
    event.preventDefault();
    const place = `[data-cell="${row + move[0]}:${column + move[1]}"]`;
    scroller.current?.querySelector<HTMLInputElement>(place)?.focus();
  };

  const onPaste = (event: ClipboardEvent, row: number, column: number) => {
    const text = event.clipboardData.getData('text/plain');
    if (!/[\t\n]/.test(text)) return;
    event.preventDefault();
    if (props.onPaste?.(text)) return;
    const block = splitPasted(text);
    const isTooWide = block.some((line) => line.slice(keys.length - column).some(Boolean));
    if (isTooWide || (fixed && row + block.length > rows.length)) {
      toastError(
        new Error('Nothing was pasted, because it does not fit in the grid from this cell.'),
      );
    } else put(row, column, block);
  };

  return (
    <div
      ref={scroller}
      className="scroller"
      style={{ maxHeight: isLong ? '70vh' : undefined }}
      tabIndex={disabled ? 0 : undefined}
    >
      <table className="table grid" aria-label={label}>
        <thead>
          <tr>
            {columns.map(({ key, header, unit, numeric, width, wide }) => (
              <th
                key={key}
                scope="col"
                style={{ width }}
                data-wide={wide}
                data-kind={unit || numeric ? 'number' : 'text'}
              >
                {header}
                {unit && <span className="unit"> {unit}</span>}
              </th>
            ))}
            <th scope="col" style={{ width: 1 }}>
              <span className="unseen">Actions</span>
            </th>
          </tr>
        </thead>
        <tbody>
          <Gap height={above} />
          {indexes.map((index) => {
            const row = rows[index] ?? {};
            const isSpare = index === rows.length;
            const own = faults.filter((fault) => fault.row === index);
            return (
              <Fragment key={index}>
                <tr ref={measure} data-index={index}>
                  {columns.map(
                    ({ key, header, unit, numeric, show, suggestions, placeholder, wide }) => {
                      const cell = {
                        'data-kind': unit || numeric ? 'number' : 'text',
                        'data-wide': wide,
                        'data-key': key,
                      };
                      if (show)
                        return (
                          <td key={key} {...cell}>
                            {!isSpare && show(row, index)}
                          </td>
                        );
                      const column = keys.indexOf(key);
                      const isFaulty = own.some((fault) => fault.key === key);
                      return (
                        <td
                          key={key}
                          {...cell}
                          data-typed
                          data-label={unit ? `${header}, ${unit}` : header}
                        >
                          <input
                            aria-label={`${header}, row ${index + 1}`}
                            aria-invalid={isFaulty}
                            aria-describedby={isFaulty ? `${id}-${index}` : undefined}
                            data-cell={`${index}:${column}`}
                            list={suggestions && `${id}-${key}`}
                            autoComplete="off"
                            spellCheck={false}
                            disabled={disabled}
                            placeholder={
                              typeof placeholder === 'function'
                                ? placeholder(row)
                                : isBlank(row)
                                  ? placeholder
                                  : undefined
                            }
                            value={row[key] ?? ''}
                            onChange={(event) => put(index, column, [[event.currentTarget.value]])}
                            onFocus={(event) => event.currentTarget.select()}
                            onKeyDown={(event) => onKeyDown(event, index, column)}
                            onPaste={(event) => onPaste(event, index, column)}
                          />
                        </td>
                      );
                    },
                  )}
                  <td data-kind="actions">
                    {!isSpare && !disabled && rowActions?.(row, index)}
                    {!isSpare && hasSpare && (
                      <ActionIcon
                        aria-label={`Remove row ${index + 1}`}
                        title="Remove"
                        onClick={() => onChange(rows.toSpliced(index, 1))}
                      >
                        <IconX size={14} />
                      </ActionIcon>
                    )}
                  </td>
                </tr>
                {own.length > 0 && (
                  <tr className="grid-faults">
                    <td colSpan={columns.length + 1} id={`${id}-${index}`}>
                      {own.map(({ message }) => message).join(' ')}
                    </td>
                  </tr>
                )}
              </Fragment>
            );
          })}
          <Gap height={below} />
        </tbody>
      </table>
      {columns.map(
        ({ key, suggestions }) =>
          suggestions && (
            <datalist key={key} id={`${id}-${key}`}>
              {suggestions.map((text) => (
                <option key={text} value={text} />
              ))}
            </datalist>
          ),
      )}
    </div>
  );
}
