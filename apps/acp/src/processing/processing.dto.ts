import type { ClearedTrade, TradeAuctionCase, TradeAuctionResult } from '#clearing';
import type { DecimalText, Instant, LotResult } from '#domain';
import { ChoiceField, DecimalField, InstantField, JsonField, ListField } from '#platform';
import { TextField, WholeField } from '#platform';
import { Explained } from '../auctions/auction.dto';

const CLEARING_NUMBER = { optional: true, min: 1, max: 1_000_000 };

class ClearedLot implements LotResult {
  @WholeField() number!: number;
  @WholeField() clearedMw!: number;
  @WholeField() totalBidMw!: number;
  @DecimalField({ nullable: true }) bestPrice!: DecimalText | null;
  @DecimalField({ nullable: true }) clearingPrice!: DecimalText | null;
  @DecimalField({ nullable: true }) vwaPrice!: DecimalText | null;
}

class ProvisionalTrade implements ClearedTrade {
  @WholeField() lot!: number;
  @TextField({ example: 'ACME-1:3', description: 'Whose, and its place in the set' }) bid!: string;
  @TextField() participant!: string;
  @TextField() interconnector!: string;
  @WholeField() volumeMw!: number;
  @DecimalField() price!: DecimalText;
}

export class ProvisionalResult implements TradeAuctionResult {
  @WholeField({ description: 'Counts the runs, from 1' }) clearing!: number;
  @ListField(ClearedLot) lots!: LotResult[];
  @ListField(ProvisionalTrade) trades!: ClearedTrade[];
  @JsonField({ description: "Every bid's outcome" }) working!: TradeAuctionResult['working'];
}

const STANDINGS = ['provisional', 'final', 'superseded', 'void'] as const;
export type Standing = (typeof STANDINGS)[number];

export class Clearing extends ProvisionalResult {
  @InstantField() clearedAt!: Instant;
  @ChoiceField(STANDINGS) standing!: Standing;
}

export class Close extends Explained {
  @WholeField({ ...CLEARING_NUMBER, description: 'Close only if this is still the latest' })
  clearing?: number;
}

export class EvidenceQuery {
  @WholeField({ ...CLEARING_NUMBER, description: 'An earlier run, for the trader or an auditor' })
  clearing?: number;
}

export class Evidence {
  @JsonField() case!: TradeAuctionCase;
  @JsonField() result!: TradeAuctionResult;
}
