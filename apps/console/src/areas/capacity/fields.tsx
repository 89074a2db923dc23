import { NativeSelect } from '@mantine/core';
import type { Schema } from '../../api';
import { field, useLinks, type Field, type GridColumn } from '../../kit';
import { rowsField } from './rows-field';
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
