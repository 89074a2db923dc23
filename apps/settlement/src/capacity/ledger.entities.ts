import { Entity } from 'typeorm';
import type { LadderBid } from '#clearing';
import type { CapacityProduct, CapacityUnitResult, FlowDirection, Instant } from '#domain';
import type { PricedBlock, RightsDay } from '#domain';
import { Stored, StoredInstant, StoredPosition } from '#platform';

abstract class OfProduct {
  @Stored('text') interconnector!: string;
  @Stored('text') direction!: FlowDirection;
  @Stored('text') product!: CapacityProduct;
  @StoredInstant({ name: 'start_at' }) start!: Instant;
  @StoredInstant({ name: 'end_at' }) end!: Instant;
}

/** A capacity auction's final result. */
@Entity({ schema: 'settlement', name: 'capacity_auctions' })
export class LedgerAuction extends OfProduct {
  @Stored('text', { primary: true }) auction!: string;
  @Stored('integer', { nullable: true }) gate!: number | null;
  @Stored('json') units!: CapacityUnitResult[];
  /** For each unit, the bids that counted, without their bidders. */
  @Stored('json') ladders!: LadderBid[][];
}

/** What one participant bought in an auction, or had returned and saw resold in it. */
@Entity({ schema: 'settlement', name: 'capacity_rights' })
export class LedgerRights extends OfProduct {
  @StoredPosition({ primary: true }) position!: number;
  @Stored('text') side!: 'bought' | 'resold';
  @Stored('text') auction!: string;
  @Stored('text') participant!: string;
  @Stored('json') blocks!: PricedBlock[];
}

/** A link's CET day, as it was last stated. */
@Entity({ schema: 'settlement', name: 'capacity_days' })
export class LedgerDay implements RightsDay {
  @Stored('text', { primary: true }) interconnector!: string;
  @Stored('date', { primary: true }) day!: string;
  @Stored('boolean') complete!: boolean;
  @Stored('json') claims!: RightsDay['claims'];
  @Stored('json') nominations!: RightsDay['nominations'];
  @Stored('json') capability!: RightsDay['capability'];
}
