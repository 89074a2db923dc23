import { Group, Input, NativeSelect, TextInput } from '@mantine/core';
import type { Schema } from '../../api';
import {
  field,
  Grid,
  isBlank,
  Unreadable,
  useLinks,
  type Cells,
  type Field,
  type GridColumn,
} from '../../kit';
import { RowReader } from '../../kit/drafts';
import {
  choicesOf,
  DIRECTIONS,
  isDaily,
  PRICE,
  PRODUCTS,
  type Corridor,
  type Product,
} from './words';

/** Leaves a field out of its form where it does not apply. */
export function when<Value>(applies: boolean, given: Field<Value>): Field<Value | undefined> {
  return applies ? given : { ...given, read: () => undefined, input: () => null };
}

export function useCorridorFields(initial: Partial<Corridor> = {}) {
  return {
    interconnector: field.choice('Link', useLinks().choices, {
      half: true,
      initial: initial.interconnector,
    }),
    direction: field.choice('Direction', choicesOf(DIRECTIONS), {
      half: true,
      initial: initial.direction,
    }),
  };
}

/** It stands outside the form's fields, because it decides which there are. */
export function ProductChoice(props: { value: Product; onChange: (product: Product) => void }) {
  return (
    <NativeSelect
      label="Product"
      data={choicesOf(PRODUCTS)}
      value={props.value}
      onChange={(event) => props.onChange(event.currentTarget.value as Product)}
    />
  );
}

/** What single and recurring auctions both have. */
export function productFields(product: Product) {
  const spare = { optional: true, half: true } as const;
  return {
    gate: when(
      product === 'intraday',
      field.number('Intraday gate', { half: true, placeholder: '1' }),
    ),
    offeredMw: field.number('Offer', {
      ...spare,
      unit: 'MW',
      placeholder: isDaily(product) ? 'All that is free' : 'What the plan gives',
    }),
    reservePrice: field.decimal('Reserve price', { ...spare, unit: PRICE, placeholder: '0.00' }),
    contestationMinutes: field.number('Time to contest', {
      ...spare,
      unit: 'minutes',
      placeholder: isDaily(product) ? 'None' : 'Up to 2 days',
    }),
  };
}

/** The label as a fault's sentence begins with it. */
const nameOf = (label: string) => label.replace(' (optional)', '');

/** Dims "(optional)", as the kit's fields do. */
function titleOf(label: string) {
  const [name, note] = label.split(/(?=\(optional\))/);
  return (
    <>
      {name}
      <span className="unit">{note}</span>
    </>
  );
}

type Deadline = Schema<'CetDeadline'>;

/** A time on the Continent's clocks, so many days before delivery. Blank, it reads as undefined. */
export function optionalDeadline(
  label: string,
  initial?: Deadline,
  hint?: string,
): Field<Deadline | undefined> {
  return {
    label: nameOf(label),
    initial: () => [initial?.time ?? '', String(initial?.daysBefore ?? '')],
    read: (held) => {
      const [time = '', days = ''] = (held as string[]).map((text) => text.trim());
      if (!time && !days) return undefined;
      if (!/^\d\d?:\d\d$/.test(time)) throw new Unreadable('needs a time, such as 09:00');
      if (!/^\d+$/.test(days)) throw new Unreadable('needs a whole number of days');
      return { time: time.padStart(5, '0'), daysBefore: Number(days) };
    },
    input: ({ held, set, error }) => {
      const part = (index: number, name: string, unit: string, placeholder?: string) => (
        <TextInput
          aria-label={`${label}, ${name}`}
          autoComplete="off"
          placeholder={placeholder}
          error={Boolean(error)}
          value={(held as string[])[index]}
          onChange={(event) => set((held as string[]).with(index, event.currentTarget.value))}
          rightSection={<span className="unit">{unit}</span>}
          rightSectionWidth={18 + 6 * unit.length}
          rightSectionPointerEvents="none"
        />
      );
      return (
        <Input.Wrapper label={titleOf(label)} labelElement="div" description={hint} error={error}>
          <Group grow gap={12} my={2}>
            {part(0, 'time', 'CET', 'hh:mm')}
            {part(1, 'days before', 'days before')}
          </Group>
        </Input.Wrapper>
      );
    },
  };
}

export function deadline(label: string, initial?: Deadline): Field<Deadline> {
  const optional = optionalDeadline(label, initial);
  return {
    ...optional,
    read: (held, zone) => {
      const read = optional.read(held, zone);
      if (!read) throw new Unreadable('is needed');
      return read;
    },
  };
}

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

export const timeColumn = (key: string, header: string): GridColumn => ({
  key,
  header,
  placeholder: 'YYYY-MM-DD hh:mm',
});
export const OFFER_COLUMN: GridColumn = {
  key: 'offeredMw',
  header: 'Offer',
  unit: 'MW',
  width: 110,
};

export function unitOffersField() {
  return rowsField<Schema<'UnitOffer'>>('Time units with another offer (optional)', {
    columns: [timeColumn('start', 'Start, CET'), OFFER_COLUMN],
    read: (row) => ({ start: row.instant('start', 'CET'), offeredMw: row.number('offeredMw') }),
  });
}
