import { Checkbox } from '@mantine/core';
import type { Schema } from '../../../api';
import { Filter, formatPrice, Panel, Table, To, useParam, wordsOf } from '../../../kit';
import { useLatest } from '../latest';
import type { DayScope } from '../scope';
import { choicesOf, COLUMN, DIRECTIONS, keysOf, useNames } from '../words';

type Movement = Schema<'LedgerMovement'>;

const KINDS: Record<Movement['kind'], string> = {
  bought: 'Bought',
  transferred: 'Transferred',
  returned: 'Returned',
  'given-back': 'Given back',
  resold: 'Resold',
  nominated: 'Nominated',
  lapsed: 'Lapsed',
  reallocated: 'Sold again',
  curtailed: 'Curtailed',
};

function causeOf({ kind, reference, target }: Movement): string | false {
  if (['returned', 'given-back', 'resold', 'reallocated'].includes(kind)) return `in ${reference}`;
  return kind === 'curtailed' && `for ${wordsOf(target.account).toLowerCase()}`;
}

export function Ledger({ day, ...scope }: DayScope) {
  const [kind] = useParam('kind', keysOf(KINDS));
  const [span, setSpan] = useParam('span');
  const { rows, more } = useLatest('/v1/capacity/ledger', {
    ...scope,
    kind,
    day: span ? undefined : day,
  });
  const { holderOf } = useNames();
  const holdersOf = ({ source, target }: Movement) =>
    [...new Set([source.holder, target.holder])]
      .flatMap((code) => (code ? holderOf(code) : []))
      .join(' to ');
  return (
    <Panel
      flush
      title="Movements"
      about="Every balance is worked out from these, which are never changed."
      actions={
        <>
          <Checkbox
            size="xs"
            label="Every day"
            checked={Boolean(span)}
            onChange={(event) => setSpan(event.currentTarget.checked ? 'all' : null)}
          />
          <Filter name="kind" label="Movement" of={choicesOf(KINDS)} />
        </>
      }
    >
      <Table
        label="Movements"
        rows={rows}
        empty="No rights have moved"
        columns={[
          {
            header: 'Movement',
            value: (row) => KINDS[row.kind],
            cell: (row) => (
              <>
                {KINDS[row.kind]}
                <div className="about">{causeOf(row)}</div>
                <div className="about change phone-only">
                  {DIRECTIONS[row.direction]}, {COLUMN.delivery.cell(row)}
                </div>
              </>
            ),
          },
          {
            header: 'Holder',
            wide: true,
            value: holdersOf,
            cell: (row) => <span className="change">{holdersOf(row)}</span>,
          },
          {
            ...COLUMN.delivery,
            wide: true,
            cell: (row) => (
              <span className="change">
                {COLUMN.delivery.cell(row)}
                <div className="about">{DIRECTIONS[row.direction]}</div>
              </span>
            ),
          },
          COLUMN.volume,
          {
            header: 'Bought in',
            wide: true,
            value: (row) => row.auction,
            cell: ({ auction, price }) => (
              <>
                <To to={`/capacity/auctions/${auction}`}>{auction}</To>
                <div className="about">at {formatPrice(price, 'EUR')}</div>
              </>
            ),
          },

          { header: 'Made', kind: 'time', wide: true, value: (row) => row.madeAt },
        ]}
      />
      {more}
    </Panel>
  );
}
