import type { MarketKind } from '#domain';
import { eurPerGbp } from '../market/exchange-rate';
import type { ReadOptions } from '../read-options';
import { date, month } from '../table/cells/dates';
import { text } from '../table/cells/text';
import { capacityTemplates } from './capacity-templates';
import { distinctive, required, type Field, type Template, type Templates } from './field';
import { limitsTemplate } from './limits-template';
import { priceTemplates } from './price-templates';

export function templatesFor(options: ReadOptions): Templates<MarketKind> {
  return {
    ...priceTemplates(options),
    'ntc-limits': limitsTemplate(options),
    ...capacityTemplates(options),
    'exchange-rates': {
      fields: {
        month: required(['Month'], month),
        eurPerGbp: distinctive(['EUR per GBP', 'Euros per Pound'], eurPerGbp),
      },
      example: ['2027-07,1.1650'],
    },
    'bank-holidays': {
      fields: { date: required(['Date'], date), name: distinctive(['Bank Holiday'], text) },
      example: ['30/08/2027,Summer bank holiday'],
    },
  };
}

export const MARKET_KINDS = Object.keys(templatesFor({})) as MarketKind[];

export function fieldsOf<Row>({
  fields,
}: Pick<Template<Row>, 'fields'>): [keyof Row, Field<unknown>][] {
  return Object.entries(fields) as [keyof Row, Field<unknown>][];
}
