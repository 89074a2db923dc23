import { send, useHasRole, useList, type Schema } from '../../../api';
import { Action, Exact, field, formatMonth, Panel, Table } from '../../../kit';
import { rowsField } from '../rows-field';
import { PRODUCTS, type Corridor } from '../words';

type Ratio = Schema<'SplitRatio'>;

const LONG_TERM = ['yearly', 'quarterly', 'monthly', 'weekly'] as const;
const percentOf = ({ ratio }: Ratio) => new Exact(ratio).times(100).toFixed();
const inWords = (ratios: Ratio[]) =>
  ratios.map((each) => `${percentOf(each)}% ${each.product}`).join(', ');

function ratiosField(label: string, hint: string, saved: Ratio[] = []) {
  return rowsField<Ratio>(label, {
    hint,
    initial: saved.map((each) => ({ product: PRODUCTS[each.product], ratio: percentOf(each) })),
    columns: [
      {
        key: 'product',
        header: 'Product',
        suggestions: LONG_TERM.map((product) => PRODUCTS[product]),
      },
      { key: 'ratio', header: 'Share', unit: '%', width: 110 },
    ],
    read: (row) => {
      const [product, percent] = [row.oneOf('product', LONG_TERM), row.decimal('ratio')];
      return { product, ratio: percent && new Exact(percent).div(100).toFixed() };
    },
  });
}

export function Ratios({ corridor, year }: { corridor: Corridor; year: number }) {
  const { interconnector: link, direction } = corridor;
  const ratios = useList('/v1/capacity/ratios', { query: corridor });
  const rows = ratios.data?.toSorted((a, b) => b.validFrom.localeCompare(a.validFrom));
  const set = (
    <Action
      label="Set ratios"
      submit="Save"
      fields={{
        validFrom: field.month('From', {
          initial: `${year}-01`,
          hint: 'A year is split by the ratios that hold in January.',
        }),
        yearlyRatios: ratiosField(
          'Split of the yearly NTC',
          'The monthly share is the reserve. The last product takes the rounding.',
          rows?.[0]?.yearlyRatios,
        ),
        monthlyRatios: ratiosField(
          'Split of each month’s ATC (optional)',
          'Left empty, all of it is monthly.',
          rows?.[0]?.monthlyRatios,
        ),
      }}
      run={({ validFrom, yearlyRatios = [], monthlyRatios }) =>
        send('put', '/v1/capacity/ratios/{link}/{direction}/{validFrom}', {
          path: { link, direction, validFrom: `${validFrom}-01` },
          body: { yearlyRatios, monthlyRatios },
        })
      }
      done="The ratios are saved"
    />
  );
  return (
    <Panel flush title="Split ratios" actions={useHasRole('trader', 'admin') && set}>
      <Table
        label="Split ratios"
        rows={rows ?? ratios}
        empty="This corridor has no ratios"
        columns={[
          { header: 'From', cell: (row) => formatMonth(row.validFrom.slice(0, 7)) },
          { header: 'Yearly NTC', wrap: true, cell: (row) => inWords(row.yearlyRatios) },
          { header: 'Monthly ATC', wrap: true, cell: (row) => inWords(row.monthlyRatios) },
        ]}
      />
    </Panel>
  );
}
