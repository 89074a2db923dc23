import { send, type Schema } from '../../../api';
import { Action, field, isBlank, type Cells, type GridColumn } from '../../../kit';
import { DialogGrid, useDialogRows } from '../dialog-grid';
import { nested } from '../nested';
import { choicesOf, VAT_TREATMENTS } from '../words';
import * as words from './agreement-words';
import { calendarFields, priceFields, useDatedFields } from './dated-terms';

type Agreement = Schema<'Agreement'>;

const GATE_COLUMNS: GridColumn[] = [
  { key: 'stage', header: 'Stage', suggestions: ['day-ahead', 'intraday'], width: 105 },
  { key: 'gate', header: 'Gate', numeric: true, width: 60 },
  { key: 'limitsAt', header: 'Limits fixed', placeholder: 'D-1 09:00', width: 105 },
  { key: 'from', header: 'From', placeholder: '00:00' },
  { key: 'to', header: 'To', placeholder: '24:00' },
  { key: 'priceAuction', header: 'Price auction' },
  { key: 'auctionSuffix', header: 'Name ends' },
  { key: 'rightsOpenUntil', header: 'Open to gate', numeric: true },
];
const UNITS = ['15', '30', '60'].map((value) => ({ value, label: `${value} minutes` }));

const cellsOf = (gate: Schema<'Gate'>): Cells =>
  Object.fromEntries(Object.entries(gate).map(([key, value]) => [key, String(value)]));

/** Text that is no number goes as it is, so that the server names its cell. */
function gateOf(row: Cells) {
  const cells = GATE_COLUMNS.flatMap(({ key, numeric }) => {
    const text = row[key]?.trim();
    if (!text) return [];
    const value = key === 'stage' ? text.toLowerCase() : text;
    return [[key, numeric && /^\d+$/.test(text) ? Number(text) : value] as const];
  });
  return Object.fromEntries(cells);
}

function termFields(of?: Agreement) {
  const half = true;
  const fromFacts = { optional: true, half, placeholder: "From the link's facts" } as const;
  const choice = <Value extends string>(
    label: string,
    names: Record<Value, string>,
    initial?: NoInfer<Value>,
  ) => field.choice(label, choicesOf(names), { initial, half });
  const { sources = {} } = of ?? {};
  return {
    marketTimeUnitMinutes: field.choice('Market time unit', UNITS, {
      initial: String(of?.marketTimeUnitMinutes ?? 60),
      half,
    }),
    firmnessDeadline: field.text('Firmness deadline, CET', {
      initial: of?.firmnessDeadline,
      placeholder: 'D-1 11:00',
      half,
    }),
    regime: field.choice('Regime', choicesOf(words.REGIMES), { ...fromFacts, initial: of?.regime }),
    capacityMw: field.number('Capacity', { ...fromFacts, unit: 'MW', initial: of?.capacityMw }),
    sendingLoss: field.decimal('Sending loss, as a fraction', {
      ...fromFacts,
      initial: of?.sendingLoss,
    }),
    receivingLoss: field.decimal('Receiving loss, as a fraction', {
      ...fromFacts,
      initial: of?.receivingLoss,
    }),
    imbalanceSign: choice("Method 3's sign follows", words.IMBALANCE_SIGNS, of?.imbalanceSign),
    undersubscribedPrice: choice(
      "Method 4a's price if every bid is served",
      words.UNDERSUBSCRIBED_PRICES,
      of?.undersubscribedPrice ?? 'zero',
    ),
    floorSpreadAtZero: field.flag('A negative spread counts as zero', {
      initial: of?.floorSpreadAtZero ?? true,
      half,
    }),
    paidOnceAcrossStages: field.flag('A cut is paid once across gates', {
      initial: of?.paidOnceAcrossStages ?? true,
      half,
    }),
    'sources.capability': choice(
      'Capability from',
      words.CAPABILITY_SOURCES,
      sources.capability ?? 'outages',
    ),
    'sources.allocated': choice(
      'Allocation from',
      words.ALLOCATION_SOURCES,
      sources.allocated ?? 'nominations',
    ),
    'sources.accessRulesPrice': choice(
      "Method 1's price",
      words.ACCESS_RULES_PRICES,
      sources.accessRulesPrice ?? 'spread',
    ),
    'sources.coupling': choice('Method 2 uses', words.COUPLING_SOURCES, sources.coupling ?? 'none'),
    ...priceFields(sources),
    ...calendarFields('calendar', of?.calendar),
    vat: field.choice('VAT', choicesOf(VAT_TREATMENTS), {
      optional: true,
      half,
      initial: of?.vat,
      placeholder: "The owner's setting",
    }),
    paymentsFrom: field.date('Payments start on', {
      optional: true,
      hint: 'Until then, or if this is blank, statements are shadow ones and are never invoiced.',
      initial: of?.paymentsFrom,
    }),
  };
}

/** With `of`, it starts from that agreement's terms. */
export function EditAgreement({ of }: { of?: Agreement }) {
  const gates = useDialogRows(of?.stages.map(cellsOf) ?? [{ stage: 'day-ahead' }]);
  return (
    <Action
      wide
      primary={!of}
      label={of ? 'Change' : 'New agreement'}
      title="NTC settlement agreement"
      submit="Save"
      fields={{ ...useDatedFields(of), ...termFields(of) }}
      run={({ interconnector, month, marketTimeUnitMinutes, ...values }) =>
        send('put', '/v1/settlement/agreements/{interconnector}/{validFrom}', {
          path: { interconnector, validFrom: `${month}-01` },
          body: nested({
            ...values,
            marketTimeUnitMinutes: Number(marketTimeUnitMinutes),
            stages: gates.rows.filter((row) => !isBlank(row)).map(gateOf),
          }) as Schema<'AgreementTerms'>,
        })
      }
      done="The agreement is saved. It applies from each month's next run"
    >
      <div className="stack">
        <div>
          <h3>Auction gates, in time order</h3>
          <div className="about">Times are CET, and D-1 is the day before delivery.</div>
        </div>
        <DialogGrid {...gates} label="Gates" columns={GATE_COLUMNS} />
      </div>
    </Action>
  );
}
