import { Module } from '@nestjs/common';
import { AuctionsModule } from '../auctions/auctions.module';
import { BiddingModule } from '../bidding/bidding.module';
import { FallbackSets } from './fallback-sets';
import { MailReader } from './mailboxes/mail-reader';
import { MailIntake } from './messages/mail-intake';

const READING = [MailReader, MailIntake, FallbackSets];

/** Apart from the rest of the fallback, because clearing needs it and the import needs clearing. */
@Module({ imports: [AuctionsModule, BiddingModule], providers: READING, exports: READING })
export class MailModule {}
