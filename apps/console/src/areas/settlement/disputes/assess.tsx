import { send, useList, type Schema } from '../../../api';
import { Action, field, formatMoney, formatNumber, Period, readNumber } from '../../../kit';
import { symbolOf, type Cells, type GridColumn } from '../../../kit';
import { DialogGrid, useDialogRows } from '../dialog-grid';
import type { Currency, Line } from '../shapes';
import { codeOf } from '../words';
import { calculatedOf, periodsOf } from './disputed-periods';

interface Props {
  dispute: Schema<'Dispute'>;
  /** Those that are disputed. */
  lines: readonly Line[];
}

function assessingOf({ id, assessment: earlier }: Props['dispute']) {
  return {
    look: {
      primary: true,
      title: `Assess dispute ${id}`,
      label: earlier ? 'Assess again' : 'Assess',
      submit: 'Pass to an approver',
      done: 'The assessment waits for an approver',
    },
    assessment: field.paragraph('Assessment', {
      initial: earlier?.assessment,
      hint: 'The party reads this once it is decided.',
    }),
    assess: (body: Schema<'NewAssessment'>) =>
      send('post', '/v1/settlement/disputes/{id}/assess', { path: { id: String(id) }, body }),
  };
}

function AssessTrade({ dispute, lines }: Props) {
  const { look, assessment, assess } = assessingOf(dispute);
  const amount = field.decimal("The trade's total instead", {
    optional: true,
    unit: '£',
    initial: dispute.assessment?.overrides[0]?.amount,
    hint: `It was calculated as ${formatMoney(calculatedOf(lines, 'GBP'))}. Leave it blank to propose rejection.`,
  });
  return (
    <Action
      {...look}
      fields={{ assessment, amount }}
      run={({ assessment, amount }) =>
        assess({ assessment, overrides: amount ? [{ currency: 'GBP', amount }] : [] })
      }
    />
  );
}

function AssessPeriods({ dispute, lines, unitMinutes }: Props & { unitMinutes: number }) {
  const { look, assessment, assess } = assessingOf(dispute);
  const currencies: Currency[] = dispute.kind === 'ntc' ? ['EUR', 'GBP'] : ['EUR'];
  const periods = periodsOf(dispute, unitMinutes);
  const totals = useDialogRows(
    periods.map(({ start }) => {
      const own = dispute.assessment?.overrides.filter((each) => each.start === start) ?? [];
      return Object.fromEntries(own.map(({ currency, amount }) => [currency, amount]));
    }),
  );
  const typed = periods.flatMap(({ start }, row) =>
    currencies.flatMap((currency) => {
      const text = totals.rows[row]?.[currency]?.trim();
      return text ? { row, start, currency, amount: readNumber(text) } : [];
    }),
  );
  const faults = typed
    .filter(({ amount }) => amount === undefined)
    .map(({ row, currency }) => ({ row, key: currency, message: 'The total must be a number.' }));
  const columns = currencies.flatMap((currency): GridColumn[] => [
    {
      key: `calculated-${currency}`,
      header: 'Calculated',
      unit: symbolOf(currency),
      show: (_, row) => formatNumber(calculatedOf(lines, currency, periods[row]?.start)),
    },
    { key: currency, header: `${currency} instead`, unit: symbolOf(currency), width: 140 },
  ]);
  const periodAt = (_: Cells, row: number) => periods[row] && <Period of={periods[row]} />;
  return (
    <Action
      {...look}
      wide
      fields={{ assessment }}
      run={async ({ assessment }) => {
        if (faults.length > 0) throw new Error('Mend the totals that are marked.');
        const overrides = typed.flatMap(({ start, currency, amount }) =>
          amount ? { start, currency, amount } : [],
        );
        return assess({ assessment, overrides });
      }}
    >
      <div className="stack">
        Give a total for each period that should change. With none, you propose rejection.
        <DialogGrid
          {...totals}
          fixed
          label="Overriding totals"
          faults={faults}
          columns={[{ key: 'period', header: 'Period', show: periodAt }, ...columns]}
        />
      </div>
    </Action>
  );
}

function AssessNtc(props: Props) {
  const { party, month } = props.dispute;
  const query = { interconnector: codeOf(party) };
  const [terms] = (useList('/v1/settlement/agreements', { query }).data ?? [])
    .filter(({ validFrom }) => validFrom <= `${month}-01`)
    .sort((a, b) => b.validFrom.localeCompare(a.validFrom) || b.version - a.version);
  return terms && <AssessPeriods {...props} unitMinutes={terms.marketTimeUnitMinutes} />;
}

export function Assess(props: Props) {
  const { kind } = props.dispute;
  if (kind === 'trades') return <AssessTrade {...props} />;
  return kind === 'ntc' ? <AssessNtc {...props} /> : <AssessPeriods {...props} unitMinutes={60} />;
}
