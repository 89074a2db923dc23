import { Controller, Delete, Get, Param, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { CAPACITY_PRODUCTS, organisationOfParticipant, pathOf, Refusal } from '#domain';
import type { CapacityProduct, Corridor, Fault } from '#domain';
import { Caller, Calling, Clock, Draft, DraftBody, Endpoint, findLink, InWrite } from '#platform';
import { insertRows, pageOfList, PageQuery, pageShape, ValidQuery, Write } from '#platform';
import type { Page } from '#platform';
import { assertMayBid } from '../../bidding/sealed-sets';
import { holdParticipant } from '../../participants/participant.entity';
import { isLongTerm } from '../auctions/periods';
import { holdCredit } from '../credit/credit.entity';
import { corridorOf } from '../planning/corridor-path';
import { DefaultBids, NewDefaultBids, type DefaultBid } from './bid.dto';
import { assertRegisteredFor } from './capacity-bidding.service';
import { negativePriceFaults } from './compliance';
import { DefaultBidsRecord, standingDefaults } from './default-bids';

const PATH = ':link/:direction/:product';
const RULE = { roles: ['participant'], reply: DefaultBids } as const;

type Target = Corridor & { product: CapacityProduct };

function targetOf(link: string, direction: string, named: string): Target {
  const product = CAPACITY_PRODUCTS.find((each) => each === named);
  if (product) return { ...corridorOf(link, direction), product };
  throw new Refusal('not-found', `A product is one of: ${CAPACITY_PRODUCTS.join(', ')}.`);
}

function hourFaults(bid: Partial<DefaultBid>, path: string, product: CapacityProduct): Fault[] {
  const { fromHour = 0, toHour = 24 } = bid;
  if (isLongTerm(product) && toHour - fromHour !== 24) {
    return [
      { path, code: 'not-for-product', message: 'must have no hours: it is for a base product' },
    ];
  }
  if (fromHour < toHour) return [];
  const message = 'must be later than fromHour';
  return [{ path: pathOf(path, 'toHour'), code: 'end-not-after-start', message }];
}

@ApiTags('Capacity bidding')
@Controller('v1/capacity/default-bids')
export class DefaultBidsController {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
  ) {}

  @Get()
  @Endpoint({ ...RULE, summary: 'Your standing default bids', reply: pageShape(DefaultBids) })
  async list(
    @Calling() caller: Caller,
    @ValidQuery(PageQuery) query: PageQuery,
  ): Promise<Page<DefaultBids>> {
    const rows = await standingDefaults(this.database.manager, { participant: caller.ownCode });
    return pageOfList(
      rows.map(({ position, participant, ...defaults }) => defaults),
      query,
    );
  }

  @Put(PATH)
  @Endpoint({ ...RULE, summary: 'Bid this wherever you submit nothing' })
  async save(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('link') link: string,
    @Param('direction') direction: string,
    @Param('product') product: string,
    @DraftBody(NewDefaultBids) draft: Draft<NewDefaultBids>,
  ): Promise<DefaultBids> {
    const target = targetOf(link, direction, product);
    await findLink(write.manager, link);
    const participant = await holdParticipant(write.manager, caller.ownCode);
    assertMayBid(participant);
    assertRegisteredFor(participant, link);
    const { bids } = draft.accept(
      (draft.sound.bids ?? []).flatMap((bid, index) => [
        ...negativePriceFaults(pathOf('bids', index, 'price'), bid.price),
        ...hourFaults(bid, pathOf('bids', index), target.product),
      ]),
    );
    return this.keep(write, caller.ownCode, target, bids);
  }

  @Delete(PATH)
  @Endpoint({ ...RULE, summary: 'Remove them' })
  async remove(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('link') link: string,
    @Param('direction') direction: string,
    @Param('product') product: string,
  ): Promise<DefaultBids> {
    const target = targetOf(link, direction, product);
    await findLink(write.manager, link);
    return this.keep(write, caller.ownCode, target, []);
  }

  private async keep(
    write: Write,
    participant: string,
    target: Target,
    bids: DefaultBid[],
  ): Promise<DefaultBids> {
    // A clearing holds this alone, so it sees every change that beat its deadline.
    await holdCredit(write.manager, 'shared');
    const defaults = { ...target, savedAt: await this.clock.now(write.manager), bids };
    await insertRows(write.manager, DefaultBidsRecord, [{ ...defaults, participant }]);
    const also = organisationOfParticipant(participant);
    write.record('default-bids.saved', { ...target, participant }, { also });
    return defaults;
  }
}
