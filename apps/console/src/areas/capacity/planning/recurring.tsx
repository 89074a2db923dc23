import { useState } from 'react';
import { inWords, send, useHasRole, useList, type Schema } from '../../../api';
import { Action, formatMw, formatPrice, Panel, Status, Table } from '../../../kit';
import { deadline, optionalDeadline } from '../deadline-field';
import { ProductChoice, productFields, useCorridorFields } from '../fields';
import {
  deadlineInWords,
  minutesInWords,
  periodInWords,
  PRODUCTS,
  useNames,
  type Product,
} from '../words';

type Entry = Schema<'RecurringAuctionEntry'>;

function Add() {
  const [product, setProduct] = useState<Product>('day-ahead');
  return (
    <Action
      label="Add a recurring auction"
      submit="Add"
      consequence="One is announced for each period from now on, and clears and becomes final by itself. Days count back from the period’s first."
      fields={{
        ...useCorridorFields(),
        ...productFields(product),
        announces: optionalDeadline(
          'Announcement (optional)',
          undefined,
          'Returns are taken from then until the opening.',
        ),
        opens: deadline('Opening'),
        closes: deadline('Bid deadline'),
      }}
      run={(values) => send('post', '/v1/capacity/calendar', { body: { ...values, product } })}
      done="The recurring auction is added"
    >
      <ProductChoice value={product} onChange={setProduct} />
    </Action>
  );
}

function termsOf({ offeredMw, reservePrice, contestationMinutes }: Entry): string {
  return [
    offeredMw === undefined ? 'All there is' : `Up to ${formatMw(offeredMw)}`,
    reservePrice && `reserve ${formatPrice(reservePrice, 'EUR')}`,
    contestationMinutes && `${minutesInWords(contestationMinutes)} to contest`,
  ]
    .filter(Boolean)
    .join(', ');
}

export function Recurring() {
  const rows = useList('/v1/capacity/calendar');
  const mayPlan = useHasRole('trader', 'admin');
  const { corridor } = useNames();
  const remove = ({ id, ...entry }: Entry) => (
    <Action
      compact
      danger
      label="Remove"
      title="Remove the recurring auction"
      consequence={`No more ${entry.product} auctions on ${corridor.value(entry)} will be announced by it. Those already announced go on.`}
      run={() => send('delete', '/v1/capacity/calendar/{id}', { path: { id: String(id) } })}
      done="The recurring auction is removed"
    />
  );
  return (
    <Panel
      flush
      title="Recurring auctions"
      about="They are announced, cleared and finalised automatically."
      actions={mayPlan && <Add />}
    >
      <Table
        label="Recurring auctions"
        rows={rows}
        rowKey={(row) => row.id}
        empty="No auction recurs"
        columns={[
          corridor,
          {
            header: 'Product',
            value: (row) => row.product,
            cell: (row) => (
              <>
                {PRODUCTS[row.product]}
                {row.gate && `, gate ${row.gate}`}
                <div className="about change">{termsOf(row)}</div>
              </>
            ),
          },
          {
            header: 'Opens',
            cell: (row) => (
              <>
                {deadlineInWords(row.opens)}
                {row.announces && (
                  <div className="about">Announced {deadlineInWords(row.announces)}</div>
                )}
              </>
            ),
          },
          { header: 'Closes', cell: (row) => deadlineInWords(row.closes) },
          {
            header: 'Next',
            wrap: true,
            cell: ({ nextPeriod, blockedBy }) => (
              <>
                {periodInWords({ period: nextPeriod })}{' '}
                {blockedBy && (
                  <>
                    <Status of="blocked" />
                    <div className="about">{inWords(blockedBy)}</div>
                  </>
                )}
              </>
            ),
          },
          mayPlan && { header: 'Actions', kind: 'actions', cell: remove },
        ]}
      />
    </Panel>
  );
}
