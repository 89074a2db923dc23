import { useState } from 'react';
import { send, useList, type Schema } from '../../../api';
import { Action, formatMw, formatPrice, Panel, Table } from '../../../kit';
import { ProductChoice, useCorridorFields, when } from '../fields';
import { rowsField } from '../rows-field';
import { COLUMN, isDaily, PRICE, useNames, type Product } from '../words';

type Defaults = Schema<'DefaultBids'>;
type Bid = Schema<'DefaultBid'>;

const PATH = '/v1/capacity/default-bids/{link}/{direction}/{product}';
const HOURS = [
  { key: 'fromHour', header: 'From hour', unit: 'CET', placeholder: () => '0' },
  { key: 'toHour', header: 'To hour', unit: 'CET', placeholder: () => '24' },
];

function bidInWords({ volumeMw, price, fromHour = 0, toHour = 24 }: Bid): string {
  const at = (hour: number) => `${String(hour).padStart(2, '0')}:00`;
  const hours = toHour - fromHour < 24 ? `, ${at(fromHour)}–${at(toHour)} CET` : '';
  return `${formatMw(volumeMw)} at ${formatPrice(price, 'EUR')}${hours}`;
}

function Edit({ saved }: { saved?: Defaults }) {
  const [product, setProduct] = useState<Product>(saved?.product ?? 'day-ahead');
  const corridor = useCorridorFields();
  const daily = isDaily(product);
  const bids = rowsField<Bid>('Bids', {
    initial: saved?.bids.map((bid) =>
      Object.fromEntries(Object.entries(bid).map(([key, value]) => [key, String(value)])),
    ),
    columns: [
      { key: 'volumeMw', header: 'Volume', unit: 'MW' },
      { key: 'price', header: 'Price', unit: PRICE },
      ...(daily ? HOURS : []),
    ],
    read: (row) => {
      const hour = (key: string) => (daily && row.has(key) ? row.number(key) : undefined);
      return {
        volumeMw: row.number('volumeMw'),
        price: row.decimal('price'),
        fromHour: hour('fromHour'),
        toHour: hour('toHour'),
      };
    },
  });
  return (
    <Action
      compact={Boolean(saved)}
      label={saved ? 'Change' : 'Add default bids'}
      title="Default bids"
      submit="Save"
      consequence="They bind you in every such auction in which you submit nothing, and replace any that you had for it."
      fields={{
        interconnector: when(!saved, corridor.interconnector),
        direction: when(!saved, corridor.direction),
        bids,
      }}
      run={({
        interconnector = saved?.interconnector ?? '',
        direction = saved?.direction ?? 'to-gb',
        bids: typed = [],
      }) =>
        send('put', PATH, {
          path: { link: interconnector, direction, product },
          body: { bids: typed },
        })
      }
      done="Your default bids are saved"
    >
      {!saved && <ProductChoice value={product} onChange={setProduct} />}
    </Action>
  );
}

export function DefaultBids() {
  const rows = useList('/v1/capacity/default-bids');
  const { corridor } = useNames();
  const actions = (row: Defaults) => (
    <>
      <Edit saved={row} />
      <Action
        compact
        danger
        label="Remove"
        consequence="They will enter no auction whose deadline is still to come."
        run={() =>
          send('delete', PATH, {
            path: { link: row.interconnector, direction: row.direction, product: row.product },
          })
        }
        done="The default bids are removed"
      />
    </>
  );
  return (
    <Panel
      flush
      title="Default bids"
      about="They enter each auction of their corridor and product in which you submit nothing."
      actions={<Edit />}
    >
      <Table
        label="Default bids"
        rows={rows}
        rowKey={(row) => `${row.interconnector} ${row.direction} ${row.product}`}
        empty="You have no default bids"
        columns={[
          corridor,
          COLUMN.product,
          {
            header: 'Bids',
            cell: ({ bids }) => bids.map((bid, index) => <div key={index}>{bidInWords(bid)}</div>),
          },
          { header: 'Saved', kind: 'time', wide: true, value: (row) => row.savedAt },
          { header: 'Actions', kind: 'actions', cell: actions },
        ]}
      />
    </Panel>
  );
}
