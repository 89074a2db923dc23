import { MAX_VOLUME_MW, type DecimalText, type Instant } from '#domain';
import { ChoiceField, DecimalField, FlagField, InstantField, ListField } from '#platform';
import { TextField, TextListField, WholeField } from '#platform';
import { PublicLot } from '../auctions/auction.dto';
import { AUCTION_STATUSES, type AuctionStatus } from '../auctions/lifecycle';
import { TradeBid } from '../bidding/bid.dto';

export class PublishedLot extends PublicLot {
  @TextListField() notes!: string[];
  @FlagField({ optional: true }) systemFlag?: boolean;
}

export class Publication {
  @TextField() id!: string;
  @WholeField({ description: 'Counts the publications of this auction' }) revision!: number;
  @InstantField() publishedAt!: Instant;
  @TextField({ description: 'Why it was published' }) reason!: string;
  @ChoiceField(AUCTION_STATUSES, { description: 'When published' }) status!: AuctionStatus;
  @InstantField() bidDeadline!: Instant;
  @ListField(PublishedLot) lots!: PublishedLot[];
}

export class PublishedBid extends TradeBid {
  @TextField() participant!: string;
}

const VOLUME = { optional: true, min: 0, max: 1000 * MAX_VOLUME_MW };
const PRICE = { optional: true, nullable: true };

export class LinkVolume {
  @TextField() interconnector!: string;
  @WholeField({ min: 1, max: MAX_VOLUME_MW }) volumeMw!: number;
}

export class Correction {
  @WholeField() lot!: number;
  @TextField({ description: "Published in the lot's notes" }) reason!: string;
  @WholeField(VOLUME) volumeMw?: number;
  @DecimalField({ optional: true }) defaultPrice?: DecimalText;
  @WholeField(VOLUME) totalBidMw?: number;
  @DecimalField(PRICE) bestPrice?: DecimalText | null;
  @DecimalField(PRICE) clearingPrice?: DecimalText | null;
  @DecimalField(PRICE) vwaPrice?: DecimalText | null;
  @FlagField({ optional: true }) systemFlag?: boolean;

  @ListField(LinkVolume, {
    optional: true,
    max: 100,
    description: 'The MW cleared on every link. Their sum becomes the cleared volume',
  })
  cleared?: LinkVolume[];
}
