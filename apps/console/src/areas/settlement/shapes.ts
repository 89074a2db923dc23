import type { Schema } from '../../api';

/** The API's schema leaves some objects open. These say what the pages read of them. */
type With<Base, Known> = Omit<Base, keyof Known> & Known;

export type Currency = Schema<'Invoice'>['currency'];
export type Direction = Schema<'MissingInput'>['direction'];
export type Kind = Schema<'Statement'>['kind'];
export const CURRENCIES = ['EUR', 'GBP'] as const;

export type Statement = With<
  Schema<'Statement'>,
  {
    totals: Record<Currency, string>;
    due: Record<Schema<'Due'>['what'], string> | null;
    basis: { agreement?: { validFrom: string; version: number }; icf?: string };
  }
>;

export interface Bid {
  volumeMw: number;
  price: string;
}

export interface Working {
  clause: string;
  formula: string;
  calculation: string;
  inputs?: Record<string, unknown> & {
    auction?: { offeredMw: number; bids: Bid[] };
    history?: (string | null)[];
  };
  values?: Partial<Record<string, string | number>>;
}

export type Source = With<Schema<'LineSource'>, { imports: number[]; declarations: number[] }>;

export interface TradeEvidence {
  result: {
    working?: {
      halfHours: { start: string; owedMw: number; deliveredMw: number; shortfallMw: number }[];
    };
  };
}

export type Ruler = Omit<Schema<'GatePicture'>, 'start' | 'end' | 'direction' | 'stage' | 'gate'>;

export type Line = With<
  Schema<'StatementLine'>,
  { picture?: Ruler; working?: Working; sources?: Source[]; evidence?: TradeEvidence }
>;

export interface InvoiceParty {
  name: string;
  address: string[];
  vatNumber: string | null;
  account: Schema<'Account'> | null;
}

export type Invoice = With<
  Schema<'Invoice'>,
  {
    issuer: InvoiceParty;
    counterparty: InvoiceParty;
    items: { description: string; vatTreatment: string; net: string }[];
    vatInGbp: { eurPerGbp: string; vat: string; reverseChargeVat: string } | null;
  }
>;

export type Job = With<
  Schema<'Job'>,
  {
    input: Partial<Record<'party' | 'issuer' | 'month' | 'from' | 'to', string>>;
    result: {
      statement?: string;
      changed?: boolean;
      statements?: { changed: boolean }[];
      added?: number;
      revised?: number;
      warnings?: string[];
    } | null;
  }
>;

type Relief = With<Schema<'Relief'>, { relievedMw: number[] }>;

export type DefaultCase = With<
  Schema<'DefaultCase'>,
  { shortfallMw: (number | null)[]; proposal?: Relief | null; relief: Relief | null }
>;

export type Declaration = With<
  Schema<'Declaration'>,
  { terms: Partial<Schema<'SourceCompleteness'> & Schema<'LimitDecision'> & Schema<'AgreedDays'>> }
>;

export type IcfValuation = With<
  Schema<'IcfValuation'>,
  {
    case: Record<'measurement' | 'settlement', Schema<'Dates'>> & {
      amount: string;
      reconciliation?: Schema<'Dates'> | null;
    };
    result: { icf: string; reconciliation?: string; working: Working & { odr: string } };
  }
>;

export type IcfAssessment = With<
  Schema<'IcfAssessment'>,
  { provisional: IcfValuation; final: IcfValuation | null }
>;
