import { Decimal, formatMoney, signOf, type Interval } from '#domain';
import { settleTrade } from '#valuation';
import type { NewLine } from '../statements/statement.dto';
import type { LedgerTrade } from './ledger.entities';
import { caseOf, isCancelled, isDeliveryKnown } from './trade-case';

/** A line for the energy and one for any default charge, which share one piece of evidence. */
export function tradeLines(trade: LedgerTrade, part: Interval): NewLine[] {
  const { id, interconnector, direction, volumeMw, defaultPrice, nextBestPrice } = trade;
  const settlement = caseOf(trade, part);
  const heading = {
    type: 'trades',
    item: `Power ${direction === 'buy' ? 'bought' : 'sold'} by the operator`,
    currency: 'GBP',
    trade: id,
    interconnector,
    volumeMw,
    ...part,
  } as const;
  if (isCancelled(settlement)) {
    const calculation = 'The trade was cancelled, so nothing is owed';
    const working = { clause: 'Procurement Framework 11.10, 11.16', formula: 'none', calculation };
    return [{ ...heading, amount: '0.00', working }];
  }
  if (!isDeliveryKnown(settlement)) {
    const missing = [`nominations: a mark that those of ${interconnector} are complete`];
    return [{ ...heading, amount: null, missing }];
  }

  const result = settleTrade(settlement);
  const { price, energyMwh, shortfallMwh, tradeAmount, defaultCharge } = result;
  const evidence = { case: settlement, result };
  const sign = signOf(direction);
  const energy: NewLine = {
    ...{ ...heading, price, energyMwh, amount: tradeAmount, evidence },
    working: {
      clause: `Procurement Framework 10.6${nextBestPrice === null ? '' : ', 11.20'}`,
      formula: 'sign × MWh not cancelled × price',
      calculation: `${sign} × ${energyMwh} MWh × ${price} = ${tradeAmount} GBP`,
    },
  };
  if (result.working.defaultChargePerMwh === null) return [energy];
  const amount = formatMoney(new Decimal(defaultCharge).neg());
  const charge: NewLine = {
    ...{ ...heading, item: 'Default charges', price: result.working.defaultChargePerMwh },
    ...{ energyMwh: shortfallMwh, amount, evidence },
    working: {
      clause: 'Procurement Framework 10.3-10.6',
      formula: '-(MWh short and not relieved × max(0, sign × (price - default price)))',
      calculation: `-(${shortfallMwh} MWh × max(0, ${sign} × (${price} - ${defaultPrice}))) = ${amount} GBP`,
    },
  };
  return [energy, charge];
}
