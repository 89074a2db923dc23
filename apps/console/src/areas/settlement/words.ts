import { useMe } from '../../api';
import { Exact, formatMoney, useLinks, useParticipants, wordsOf } from '../../kit';
import { CURRENCIES, type Currency, type Direction, type Kind, type Statement } from './shapes';

export const choicesOf = <Value extends string>(names: Record<Value, string>) =>
  Object.entries<string>(names).map(([value, label]) => ({ value: value as Value, label }));

export const KINDS: Record<Kind, string> = {
  ntc: 'NTC compensation',
  trades: 'Trades',
  capacity: 'Transmission rights',
  icf: 'Cap and floor',
};

export const DIRECTIONS: Record<Direction, string> = { 'to-gb': 'To GB', 'from-gb': 'From GB' };
export const CURRENCY_NAMES: Record<Currency, string> = { EUR: 'Euros', GBP: 'Pounds' };

export const VAT_TREATMENTS = {
  standard: 'Standard rate',
  'reverse-charge': 'Reverse charge',
  'outside-scope': 'Outside the scope',
};

/** The kinds of market data that have a template. */
export const TEMPLATE_KINDS = {
  'ntc-limits': 'NTC limits',
  'day-ahead-prices': 'Day-ahead prices',
  'intraday-prices': 'Intraday prices',
  'imbalance-prices': 'Imbalance prices',
  'exchange-rates': 'Exchange rates',
  outages: 'Outages',
  capability: 'Capability',
  'tec-reductions': 'TEC reductions',
  'allocated-capacity': 'Allocated capacity',
  nominations: 'Nominations',
  'offered-capacity': 'Offered capacity',
  'capacity-results': 'Capacity auction results',
  'capacity-bids': 'Capacity auction bids',
  'access-rules-prices': 'Access Rules prices',
  'coupling-outcomes': 'Coupling outcomes',
  'order-books': 'Order books',
  'bank-holidays': 'Bank holidays',
};

/** The sources in which no row can mean that there was nothing to report. */
export const SPARSE_SOURCES = {
  'neso-limits': "NESO's limits",
  'remote-limits': "The remote operator's limits",
  outages: 'Outages',
  'tec-reductions': 'TEC reductions',
  'long-term-results': 'Long-term auction results',
  'intraday-results': 'Intraday auction results',
  nominations: 'Nominations',
};

const INPUTS: Partial<Record<string, string>> = {
  ...TEMPLATE_KINDS,
  ...SPARSE_SOURCES,
  'limit-decision': 'A decision on a limit',
};

export const nameOfInput = (input: string) => INPUTS[input] ?? wordsOf(input);

/** The server starts what a line lacks with its input's code. */
export const lackInWords = (lack: string) => lack.replace(/^[a-z -]+(?=:)/, nameOfInput);

export function nameOfGate({ stage, gate }: { stage?: string; gate?: number }) {
  if (stage === undefined) return undefined;
  return stage === 'day-ahead' ? 'Day-ahead' : `Intraday ${gate ?? 1}`;
}

export const codeOf = (party: string) => party.slice(party.indexOf(':') + 1);

/** Names `operator`, `owner:NEMO` or `participant:ACME-1`. */
export function usePartyName(): (party: string) => string {
  const [me, links, participants] = [useMe(), useLinks(), useParticipants()];
  return (party) => {
    if (party === 'operator') return 'The operator';
    if (party.startsWith('owner:')) return links.nameOf(codeOf(party));
    return party === me.organisation ? me.organisationName : participants.nameOf(codeOf(party));
  };
}

/** Says who pays an amount, which is positive where the issuer does. */
export function usePayer() {
  const [me, nameOf] = [useMe(), usePartyName()];
  const isParty = (party: string) => party !== 'operator' && party === me.organisation;
  return ({ issuer, party }: Pick<Statement, 'issuer' | 'party'>, amount: string) => {
    const [payer, payee] = new Exact(amount).lt(0) ? [party, issuer] : [issuer, party];
    if (isParty(payer)) return 'You pay';
    return isParty(payee) ? 'You receive' : `${nameOf(payer)} pays`;
  };
}

/** The currencies in which a statement has anything. */
export function currenciesOf({ items, kind }: Statement): Currency[] {
  const used = CURRENCIES.filter((currency) => items.some((item) => item.currency === currency));
  return used.length > 0 ? used : [kind === 'trades' ? 'GBP' : 'EUR'];
}

export function totalsInWords(statement: Statement): string {
  return currenciesOf(statement)
    .map((currency) => formatMoney(statement.totals[currency], currency))
    .join(' and ');
}
