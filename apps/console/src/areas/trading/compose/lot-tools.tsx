import { ask, movingFaults } from '../../../api';
import { Action, field, type Cells, type Zone } from '../../../kit';
import type { Link } from '../../../kit/drafts/row-reader';
import { PRICE } from '../words';
import { readPeriods, repeated } from './lot-rows';

const MOST_LOTS = 100;

interface Editing {
  rows: readonly Cells[];
  onChange: (rows: Cells[]) => void;
  zone: Zone;
  links: readonly Link[];
}

export function RepeatLot({ rows, index, onChange, zone, links }: Editing & { index: number }) {
  const room = MOST_LOTS - rows.length;
  const repeat = (times: number) => {
    if (!Number.isInteger(times) || times < 1 || times > room) {
      throw new Error(
        `An auction has at most ${MOST_LOTS} lots, so give a whole number from 1 to ${room}.`,
      );
    }
    onChange(rows.toSpliced(index + 1, 0, ...repeated(rows[index] ?? {}, times, zone, links)));
  };
  return (
    <Action
      compact
      label="Repeat"
      title={`Repeat lot ${index + 1}`}
      fields={{
        times: field.number('Further lots', {
          initial: 3,
          hint: 'Each starts as the last one ends, and lasts as long: hour by hour, for a lot of an hour.',
        }),
      }}
      run={({ times }) => Promise.resolve(times).then(repeat)}
    />
  );
}

/** Procurement Framework 10.5. */
export function ProposePrices({ rows, onChange, zone, links }: Editing) {
  const periods = readPeriods(rows, zone, links);
  return (
    <Action
      label="Propose default prices"
      submit="Fill them in"
      disabled={periods.items.length === 0}
      fields={{
        margin: field.decimal('Margin', { unit: PRICE, half: true }),
        referencePrice: field.decimal('Reference price', {
          unit: PRICE,
          half: true,
          optional: true,
        }),
        averaged: field.flag('Average the reference price over all the lots'),
      }}
      run={async ({ referencePrice, ...terms }) => {
        const lots = periods.items.map(({ direction, start, end }) => ({
          direction,
          start,
          end,
          referencePrice,
        }));
        return ask('/v1/settlement/default-prices', { body: { lots, ...terms } }).catch(
          // One field stands for every lot's.
          movingFaults((path) => path.replace(/^.*\.(?=referencePrice)/, '')),
        );
      }}
      onDone={({ lots }) =>
        onChange(
          rows.map((row, index) => ({
            ...row,
            defaultPrice: lots[periods.rows.indexOf(index)]?.defaultPrice ?? row.defaultPrice,
          })),
        )
      }
    >
      Each default price becomes the reference price less the margin for a buy, or plus it for a
      sell. Left blank, the reference is GB's stored day-ahead price for the lot.
    </Action>
  );
}
