import { writeCsv } from '#formats';
import type { TradeStatement } from './trade-statement.dto';

/** One row for each line and none for the total, so that a column can be summed as it is. */
export function statementCsv({ month, participant, name, lines }: TradeStatement): string {
  return writeCsv(
    {
      Month: () => month,
      Participant: () => participant,
      Name: () => name,
      Trade: (line) => line.trade,
      Auction: (line) => line.auction,
      Lot: (line) => line.lot,
      Direction: (line) => line.direction,
      Interconnector: (line) => line.interconnector,
      Start: (line) => line.start,
      End: (line) => line.end,
      'Volume (MW)': (line) => line.volumeMw,
      'Price (GBP/MWh)': (line) => line.price,
      'Default Price (GBP/MWh)': (line) => line.defaultPrice,
      'Energy (MWh)': (line) => line.energyMwh,
      'Trade Amount (GBP)': (line) => line.tradeAmount,
      'Shortfall (MWh)': (line) => line.shortfallMwh,
      'Default Charge (GBP)': (line) => line.defaultCharge,
      'Net (GBP)': (line) => line.net,
      Provisional: (line) => (line.provisional ? 'yes' : 'no'),
    },
    lines,
  );
}
