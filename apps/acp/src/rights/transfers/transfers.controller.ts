import { Controller, Get, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { ROLES } from '#domain';
import { Caller, Calling, Draft, DraftBody, Endpoint, givenOf, InWrite } from '#platform';
import { newestFirst, pageOf, pageShape, ValidQuery, Write, type Page } from '#platform';
import { AfterGates } from '../gates/gatekeeper';
import { visibleRecords } from '../scope';
import { NewRightsTransfer, RightsTransfer, TransferQuery } from './transfer.dto';
import { TransferRecord } from './transfer.entity';
import { findTransfer, TransfersService } from './transfers.service';

const BY_A_PARTY = { roles: ['participant'], reply: RightsTransfer } as const;

function viewOf({ position: id, ...transfer }: TransferRecord): RightsTransfer {
  return { id, ...transfer };
}

@ApiTags('Rights')
@AfterGates()
@Controller('v1/capacity/transfers')
export class TransfersController {
  constructor(
    private readonly database: DataSource,
    private readonly transfers: TransfersService,
  ) {}

  @Post()
  @Endpoint({ ...BY_A_PARTY, status: 201, summary: 'Offer some rights to another participant' })
  async propose(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @DraftBody(NewRightsTransfer) draft: Draft<NewRightsTransfer>,
  ): Promise<RightsTransfer> {
    return viewOf(await this.transfers.propose(write, caller, draft));
  }

  @Get()
  @Endpoint({ roles: ROLES, summary: 'Transfers, newest first', reply: pageShape(RightsTransfer) })
  async list(
    @Calling() caller: Caller,
    @ValidQuery(TransferQuery) query: TransferQuery,
  ): Promise<Page<RightsTransfer>> {
    const { interconnector, participant } = visibleRecords(caller, query);
    const { where, ...paging } = newestFirst(query, { interconnector, status: query.status });
    const rows = await this.database.manager.find(TransferRecord, {
      ...paging,
      where: ['sender', 'receiver'].map((party) => ({
        ...where,
        ...givenOf({ [party]: participant }),
      })),
    });
    return pageOf(rows, query, viewOf);
  }

  @Get(':id')
  @Endpoint({ roles: ROLES, summary: 'One transfer', reply: RightsTransfer })
  async read(@Calling() caller: Caller, @Param('id') id: string): Promise<RightsTransfer> {
    return viewOf(await findTransfer(this.database.manager, caller, id));
  }

  @Post(':id/confirm')
  @Endpoint({ ...BY_A_PARTY, summary: 'Take the rights, as the receiver' })
  async confirm(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
  ): Promise<RightsTransfer> {
    return viewOf(await this.transfers.end(write, caller, id, 'confirmed'));
  }

  @Post(':id/decline')
  @Endpoint({ ...BY_A_PARTY, summary: 'Decline them, as the receiver' })
  async decline(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
  ): Promise<RightsTransfer> {
    return viewOf(await this.transfers.end(write, caller, id, 'declined'));
  }

  @Post(':id/withdraw')
  @Endpoint({ ...BY_A_PARTY, summary: 'Withdraw the offer, as the sender' })
  async withdraw(
    @InWrite() write: Write,
    @Calling() caller: Caller,
    @Param('id') id: string,
  ): Promise<RightsTransfer> {
    return viewOf(await this.transfers.end(write, caller, id, 'withdrawn'));
  }
}
