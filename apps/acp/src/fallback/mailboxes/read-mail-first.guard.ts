import { Injectable, type CanActivate, type ExecutionContext } from '@nestjs/common';
import { DataSource, IsNull, Not } from 'typeorm';
import { AuctionRecord } from '../../auctions/auction.entity';
import { MailReader } from './mail-reader';

/**
 * Drains the mailboxes, unless the route's `id` is of an auction that expects no mail. It is a guard
 * because guards run before the request's transaction, so a slow mail server holds no lock.
 */
@Injectable()
export class ReadMailFirst implements CanActivate {
  constructor(
    private readonly database: DataSource,
    private readonly reader: MailReader,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const { id } = context.switchToHttp().getRequest<{ params: { id?: string } }>().params;
    const inFallback = { id, fallback: Not(IsNull()) };
    const isExpecting =
      id === undefined ||
      (/^[\w-]+$/.test(id) && (await this.database.manager.existsBy(AuctionRecord, inFallback)));
    if (isExpecting) await this.reader.drain();
    return true;
  }
}
