import { Facts, formatNumber, Panel, Table, wordsOf } from '../../../kit';
import { contentOfField, nameOfField, Records, recordsOf, rowsOf, unitOfField } from '../records';
import type { Line, Working } from '../shapes';

/** Where a name or a unit does not follow from the field's own. `¤` is the line's currency. */
const TERMS: Partial<Record<string, [name: string, unit?: string]>> = {
  eurPerGbp: ['Exchange rate', '€/£'],
  gbPrice: ['GB price', '£/MWh'],
  gbPriceEur: ['GB price in euros', '€/MWh'],
  remotePrice: ['Remote price', '€/MWh'],
  accessRulesPrice: ['Access Rules price', '€/MWh'],
  spread: ['Spread after losses', '€/MWh'],
  imbalanceSign: ['Sign taken from'],
  meanSignedPrice: ['Mean signed price', '¤/MWh'],
  valuePerHour: ['Value of the whole cut', '¤/h'],
  hours: ['Length', 'h'],
  actualMw: ['Sold', 'MW'],
  actualPrice: ['Actual price', '€/MWh'],
  actualRevenue: ['Actual revenue', '€/h'],
  unrestrictedMw: ['Would have sold', 'MW'],
  unrestrictedPrice: ['Unrestricted price', '€/MWh'],
  unrestrictedRevenue: ['Unrestricted revenue', '€/h'],
  undersubscribedPrice: ['If undersubscribed'],
  actualRent: ['Actual rent', '€/h'],
  rerunRent: ['Rent in the rerun', '€/h'],
  auctionDays: ['Days with an auction'],
  medianPrice: ['Median price', '€/MWh'],
};

const LISTS = {
  gbPrices: 'GB exchange prices, in £/MWh',
  gbImbalance: 'GB imbalance prices, in £/MWh',
  remoteImbalance: 'Remote imbalance prices, in €/MWh',
};

export function Terms({ line, working }: { line: Line; working: Working }) {
  const plain = Object.entries({ ...working.inputs, ...working.values }).filter(
    ([, value]) => typeof value !== 'object',
  );
  const facts = Object.entries(rowsOf(Object.fromEntries(plain))[0] ?? {}).map(([path, value]) => {
    const [name, unit] = TERMS[path] ?? [nameOfField(path), unitOfField(path)];
    const content = (
      <span key={path} className="figure">
        {contentOfField(path, value)}{' '}
        <span className="unit">{unit?.replace('¤', line.currency === 'GBP' ? '£' : '€')}</span>
      </span>
    );
    return [name, content] as const;
  });
  return (
    facts.length > 0 && (
      <Panel title="Inputs and steps">
        <Facts of={Object.fromEntries(facts)} />
      </Panel>
    )
  );
}

type Outcomes = Record<string, { gbPrice: string; remotePrice: string; flowMw: number }>;

/** The inputs that are tables. */
export function Series({ inputs = {} }: Pick<Working, 'inputs'>) {
  return Object.entries(LISTS).map(
    ([name, title]) =>
      Array.isArray(inputs[name]) && (
        <Panel key={name} flush title={title}>
          <Records label={title} rows={recordsOf(inputs[name])} />
        </Panel>
      ),
  );
}

/** Method 2, option 1. */
export function Coupling({ inputs }: Pick<Working, 'inputs'>) {
  if (!inputs?.coupling) return null;
  return (
    <Panel flush title="The coupling, as it was and without the cut">
      <Table
        label="Coupling outcomes"
        rows={Object.entries(inputs.coupling as Outcomes)}
        columns={[
          { header: 'Outcome', cell: ([name]) => wordsOf(name) },
          { header: 'GB price', unit: '£/MWh', cell: ([, of]) => formatNumber(of.gbPrice) },
          { header: 'Remote price', unit: '€/MWh', cell: ([, of]) => formatNumber(of.remotePrice) },
          { header: 'Flow to GB', unit: 'MW', cell: ([, of]) => formatNumber(of.flowMw) },
        ]}
      />
    </Panel>
  );
}
