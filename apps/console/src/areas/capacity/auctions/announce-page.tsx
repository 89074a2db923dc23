import { useState } from 'react';
import { useNavigate } from 'react-router';
import { send, type Schema } from '../../../api';
import { field, Form, Page, Panel } from '../../../kit';
import {
  OFFER_COLUMN,
  ProductChoice,
  productFields,
  timeColumn,
  unitOffersField,
  useCorridorFields,
  when,
} from '../fields';
import { rowsField } from '../rows-field';
import { isDaily, type Product } from '../words';

const half = true;

function periodField(product: Product) {
  if (isDaily(product)) return field.date('Day of delivery', { half });
  if (product === 'monthly') return field.month('Month of delivery', { half });
  const [label, placeholder] = {
    yearly: ['Year', '2027'],
    quarterly: ['Quarter', '2027-Q1'],
    weekly: ['Week', '2027-W03'],
  }[product];
  return field.text(`${label} of delivery`, { half, placeholder });
}

const reductionsField = rowsField<Schema<'OfferedCapacity'>>('Reduction periods (optional)', {
  hint: 'Parts of the period in which less is offered. Winners are scaled down pro rata.',
  columns: [timeColumn('start', 'Start, CET'), timeColumn('end', 'End, CET'), OFFER_COLUMN],
  read: (row) => ({
    start: row.instant('start', 'CET'),
    end: row.instant('end', 'CET'),
    offeredMw: row.number('offeredMw'),
  }),
});

export default function AnnouncePage() {
  const navigate = useNavigate();
  const [product, setProduct] = useState<Product>('monthly');
  const daily = isDaily(product);
  const fields = {
    ...useCorridorFields(),
    period: periodField(product),
    ...productFields(product),
    opensAt: field.instant('Bidding opens', { half, optional: true, placeholder: 'At once' }),
    bidDeadline: field.instant('Bid deadline', { half }),
    returnsDeadline: when(
      !daily && product !== 'yearly',
      field.instant('Returns close', { half, optional: true, placeholder: 'When bidding opens' }),
    ),
    reductions: when(!daily, reductionsField),
    units: when(daily, unitOffersField()),
    fallback: when(
      product === 'day-ahead',
      field.flag('Fallback auction', {
        hint: 'It records that the day’s market coupling has failed.',
      }),
    ),
    automatic: field.flag('Clear and finalise it automatically'),
  };
  return (
    <Page
      title="Announce a capacity auction"
      about="Every participant is told at once. An announced auction can be cancelled, but not changed."
      back={{ to: '/capacity/auctions', label: 'Capacity auctions' }}
    >
      <div className="narrow-page">
        <Panel>
          <Form
            key={daily ? 'daily' : product}
            fields={fields}
            submit="Announce"

            run={(values) =>
              send('post', '/v1/capacity/auctions', { body: { ...values, product } })
            }
            done={({ id }) => `Auction ${id} is announced`}
            onDone={({ id }) => navigate(`/capacity/auctions/${id}`)}
          >
            <ProductChoice value={product} onChange={setProduct} />
          </Form>
        </Panel>
      </div>
    </Page>
  );
}
