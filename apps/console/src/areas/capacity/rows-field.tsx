import { Input } from '@mantine/core';
import { Grid, isBlank, Unreadable, type Cells, type Field, type GridColumn } from '../../kit';
import { RowReader } from '../../kit/drafts';
import { nameOf, titleOf } from './field-labels';

interface RowsOptions<Item> {
  columns: readonly GridColumn[];
  read: (reader: RowReader) => Partial<Item>;
  initial?: readonly Cells[];
  hint?: string;
}

/** A list that is typed or pasted into a grid. With no rows it reads as undefined. */
export function rowsField<Item>(
  label: string,
  options: RowsOptions<Item>,
): Field<Item[] | undefined> {
  const rowsIn = (held: unknown) => JSON.parse(held as string) as Cells[];
  return {
    label: nameOf(label),
    initial: () => JSON.stringify(options.initial ?? []),
    read: (held) => {
      const items = rowsIn(held).flatMap((cells, row) => {
        if (isBlank(cells)) return [];
        const reader = new RowReader(cells, row);
        const item = options.read(reader);
        const [fault] = reader.faults;
        if (fault) throw new Unreadable(`cannot be read in row ${row + 1}. ${fault.message}`);
        return [item as Item];
      });
      return items.length > 0 ? items : undefined;
    },
    input: ({ held, set, error }) => (
      <Input.Wrapper
        label={titleOf(label)}
        labelElement="div"
        description={options.hint}
        error={error}
      >
        <div className="panel rows-field">
          <Grid
            label={label}
            columns={options.columns}
            rows={rowsIn(held)}
            onChange={(rows) => set(JSON.stringify(rows))}
          />
        </div>
      </Input.Wrapper>
    ),
  };
}
