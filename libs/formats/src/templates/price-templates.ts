import { STAGES, SYSTEM_STATES, type DecimalText, type ExchangePrice } from '#domain';
import { zonePrice } from '../market/cells';
import type { ReadOptions } from '../read-options';
import { priceInPounds } from '../table/cells/numbers';
import { marketMegawatts, netMegawatts, tradedEnergy } from '../table/cells/quantities';
import { distinctive, optional, required, supplied } from './field';
import type { Field, Fields, Templates } from './field';
import { exchangeName, priceInEuros, word } from './formats';
import { atGate, auctionField, currencyField, INTERVAL } from './shared-fields';
import { linkField, onFlow, zoneField } from './shared-fields';

type PriceKind =
  | 'day-ahead-prices'
  | 'intraday-prices'
  | 'imbalance-prices'
  | 'access-rules-prices'
  | 'coupling-outcomes'
  | 'order-books';

function exchangePrices(options: ReadOptions, price: Field<DecimalText>): Fields<ExchangePrice> {
  const source = { option: 'exchange', value: options.exchange, isOptional: true } as const;
  return {
    zone: zoneField(options),
    ...INTERVAL,
    price,
    currency: currencyField(price),
    exchange: supplied(['Exchange'], exchangeName, source),
    volumeMwh: optional(['Volume (MWh)', 'Traded Volume'], tradedEnergy),
  };
}

export function priceTemplates(options: ReadOptions): Templates<PriceKind> {
  const imbalancePrice = distinctive(['Imbalance Price'], zonePrice);
  const surplusPrice = optional(['Surplus Price'], zonePrice);
  const orderPrice = distinctive(['Order Price'], zonePrice);
  return {
    'day-ahead-prices': {
      fields: exchangePrices(options, distinctive(['Day-Ahead Price'], zonePrice)),
      example: [
        'GB,14/07/2027 17:00,14/07/2027 18:00,92.50,GBP,EPEX,3100.5',
        'GB,14/07/2027 17:00,14/07/2027 18:00,94.10,GBP,N2EX,9800',
        'FR,14/07/2027 17:00,14/07/2027 17:15,61.37,EUR,,',
      ],
    },
    'intraday-prices': {
      fields: {
        auction: auctionField(options),
        ...exchangePrices(options, distinctive(['Intraday Price'], zonePrice)),
      },
      example: [
        'IDA1,GB,14/07/2027 17:00,14/07/2027 17:30,96.00,GBP,EPEX,410',
        'IDA1,SEM,14/07/2027 17:00,14/07/2027 17:30,128.40,EUR,,',
      ],
    },
    'imbalance-prices': {
      fields: {
        zone: zoneField(options),
        ...INTERVAL,
        price: imbalancePrice,
        currency: currencyField(imbalancePrice, surplusPrice),
        state: optional(['System State', 'State'], word(SYSTEM_STATES)),
        surplusPrice,
      },
      example: [
        'GB,14/07/2027 17:00,14/07/2027 17:30,131.25,GBP,deficit,',
        'FR,14/07/2027 17:00,14/07/2027 17:15,58.20,EUR,surplus,49.60',
      ],
    },
    'access-rules-prices': {
      fields: {
        ...onFlow(options),
        ...INTERVAL,
        price: distinctive(['Access Rules Price (EUR/MWh)'], priceInEuros),
      },
      example: ['IFA1,to-gb,14/07/2027 17:00,14/07/2027 18:00,12.40'],
    },
    'coupling-outcomes': {
      fields: {
        ...onFlow(options),
        ...atGate(STAGES),
        ...INTERVAL,
        actualGbPrice: distinctive(['Actual GB Price (GBP/MWh)'], priceInPounds),
        actualRemotePrice: required(['Actual Remote Price (EUR/MWh)'], priceInEuros),
        actualFlowMw: required(['Actual Flow To GB (MW)'], netMegawatts),
        rerunGbPrice: distinctive(['Rerun GB Price (GBP/MWh)'], priceInPounds),
        rerunRemotePrice: required(['Rerun Remote Price (EUR/MWh)'], priceInEuros),
        rerunFlowMw: required(['Rerun Flow To GB (MW)'], netMegawatts),
      },
      example: [
        'NSL,to-gb,day-ahead,,14/07/2027 17:00,14/07/2027 18:00,95.00,48.00,700,91.50,52.25,1400',
      ],
    },
    'order-books': {
      fields: {
        interconnector: linkField(options),
        ...atGate(STAGES),
        zone: zoneField(options),
        ...INTERVAL,
        side: required(['Side'], word(['buy', 'sell'] as const)),
        volumeMw: distinctive(['Order Volume (MW)'], marketMegawatts),
        price: orderPrice,
        currency: currencyField(orderPrice),
      },
      example: [
        'NSL,day-ahead,,GB,14/07/2027 17:00,14/07/2027 18:00,buy,2500,110.00,GBP',
        'NSL,day-ahead,,NO2,14/07/2027 17:00,14/07/2027 18:00,sell,3000,45.00,EUR',
      ],
    },
  };
}
