import { ROBOTS, VISITOR } from './invented-market';

const DAY_AHEAD = { stage: 'day-ahead', limitsAt: 'D-1 09:00' };
const TERMS = {
  marketTimeUnitMinutes: 60,
  firmnessDeadline: 'D-1 11:00',
  imbalanceSign: 'position',
};

/** The links are real. These terms, and everyone named below, are not. */
export const AGREEMENTS = {
  NEMO: { ...TERMS, stages: [DAY_AHEAD, { stage: 'intraday', gate: 1, limitsAt: 'D-1 21:30' }] },
  NSL: {
    ...TERMS,
    stages: [DAY_AHEAD],
    sendingLoss: '0.017',
    receivingLoss: '0.017',
    sources: { coupling: 'order-books' },
  },
};

/** The IBAN's check digits are right, and its bank does not exist. */
const IBAN = 'GB19DEMO00000000000001';

function party(name: string, vatNumber: string): object {
  const accounts = ['EUR', 'GBP'].map((currency) => ({ currency, accountName: name, iban: IBAN }));
  const vat = {
    ...{ ntc: 'standard', 'case-by-case': 'standard', icf: 'outside-scope' },
    ...{ capacity: 'standard', curtailment: 'outside-scope' },
  };
  return { name, address: ['1 Example Street', 'Exampleton'], vatNumber, accounts, vat };
}

export const PARTIES = {
  operator: {
    ...party('Demo System Operator (invented)', 'GB000000001'),
    issuing: { numberPrefix: 'DEMO', vatRate: '0.2' },
  },
  'owner:NEMO': party('Heron Cable Company (invented)', 'GB000000002'),
  'owner:NSL': party('Puffin Cable Company (invented)', 'GB000000003'),
  'owner:IFA2': {
    ...party('Tern Cable Company (invented)', 'GB000000004'),
    issuing: { numberPrefix: 'TERN', vatRate: '0.2' },
  },
  ...Object.fromEntries(
    [VISITOR, ...ROBOTS].map(({ code, name }, n) => [
      `participant:${code}`,
      party(name, `GB00000001${n}`),
    ]),
  ),
};
