import { Controller, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Decimal, formatMoney, halfHourFaults, halfHoursIn, invalidValues } from '#domain';
import { pathOf, signOf, sum, type Fault } from '#domain';
import { Draft, DraftBody, Endpoint, InWrite, Write } from '#platform';
import { DefaultPriceRequest, DefaultPrices, type UnpricedLot } from './default-price.dto';
import { referencePriceOf } from './reference-price';

function faultsOf({ sound: { lots = [], margin = '0' } }: Draft<DefaultPriceRequest>): Fault[] {
  return [
    ...lots.flatMap((lot, index) => halfHourFaults(lot, pathOf('lots', index))),
    ...(new Decimal(margin).lt(0)
      ? [{ path: 'margin', code: 'too-low', message: 'must be at least 0' }]
      : []),
  ];
}

/** Procurement Framework 10.5. It stores nothing: the trader opens the auction with what it gives. */
@ApiTags('Defaults')
@Controller('v1/settlement/default-prices')
export class DefaultPricesController {
  @Post()
  @Endpoint({ roles: ['trader'], summary: 'Propose default prices', reply: DefaultPrices })
  async propose(
    @InWrite() write: Write,
    @DraftBody(DefaultPriceRequest) draft: Draft<DefaultPriceRequest>,
  ): Promise<DefaultPrices> {
    const { lots, margin, averaged } = draft.accept(faultsOf(draft));
    const priced: { lot: UnpricedLot; own: Decimal }[] = [];
    const faults: Fault[] = [];
    for (const [index, lot] of lots.entries()) {
      const own = lot.referencePrice ?? (await referencePriceOf(write.manager, lot));
      const message = "is required, as GB's day-ahead price is not stored for all of the lot";
      if (own) priced.push({ lot, own: new Decimal(own) });
      else
        faults.push({ path: pathOf('lots', index, 'referencePrice'), code: 'required', message });
    }
    if (faults.length > 0) throw invalidValues(faults);

    const halfHours = lots.reduce((total, lot) => total + halfHoursIn(lot), 0);
    const mean = sum(priced.map(({ lot, own }) => own.times(halfHoursIn(lot)))).div(halfHours);
    return {
      lots: priced.map(({ lot, own }) => {
        const reference = averaged ? mean : own;
        const defaultPrice = formatMoney(
          reference.minus(new Decimal(margin).times(signOf(lot.direction))),
        );
        return { ...lot, referencePrice: formatMoney(reference), defaultPrice };
      }),
    };
  }
}
