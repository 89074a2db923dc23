import { Decimal, formatMoney } from '#domain';
import type { NewLine } from '../statements/statement.dto';
import type { Charge, LinkMonth } from './link-month';

function lineOf({ rights, instalment, formula, calculation, ...charge }: Charge): NewLine {
  const { side, product, auction, direction } = rights;
  const { start, end, volumeMw, price, energyMwh } = charge;
  const isBought = side === 'bought';
  const what = isBought ? 'bought in' : 'returned, and resold in';
  const which = instalment ? `Instalment ${instalment.number} of ${instalment.of}: ` : '';
  return {
    type: 'capacity',
    item: `Rights ${what} ${product} auctions`,
    reference: auction,
    currency: 'EUR',
    amount: formatMoney(new Decimal(charge.amount).times(isBought ? -1 : 1)),
    ...{ start, end, direction, volumeMw, price },
    // An instalment is a share of the price, whatever the month's own hours.
    energyMwh: instalment ? undefined : energyMwh,
    working: {
      clause: `Harmonised Allocation Rules, ${isBought ? 'payment' : 'returns'} (our reading)`,
      formula: isBought ? `-(${formula})` : formula,
      calculation: which + calculation,
    },
    sources: [
      {
        input: 'capacity-results',
        imports: [],
        declarations: [],
        recorded: [`auction ${auction}`],
      },
    ],
  };
}

/** What a holder owes for the rights that it bought, and is owed for those that it returned. */
export function chargeLinesOf({ charges }: LinkMonth, holder: string): NewLine[] {
  return charges.filter(({ rights }) => rights.participant === holder).map(lineOf);
}
