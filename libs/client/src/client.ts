import createClient from 'openapi-fetch';
import { BidDesk, type WriteOptions } from './bid-desk';
import { Connection, type ConnectionOptions } from './connection';
import { follow, type FollowOptions, type Notice, type Subscription } from './notices';
import { ReceiptChecker } from './receipt-checker';
import type { paths } from './schema';
import type { Schemas } from './schemas';

export interface ClientOptions extends ConnectionOptions {
  /** The only keys to check receipts with. By default, those that the platform publishes. */
  signingKeys?: Schemas['KeySet']['keys'];
}

export type LotFileOptions = NonNullable<paths['/v1/auctions/file']['post']['parameters']['query']>;

function queryOf(options: LotFileOptions): string {
  const given = Object.entries<string | number | undefined>(options).flatMap(
    ([name, value]): [string, string][] => (value === undefined ? [] : [[name, String(value)]]),
  );
  return new URLSearchParams(given).toString();
}

export class TielineClient extends Connection {
  /** Every route, typed, with the same retries. It gives `{data, error}` and checks no receipt. */
  readonly api: ReturnType<typeof createClient<paths>>;
  /** The system operator's auctions of energy. */
  readonly trades: BidDesk<Schemas['Auction'], Schemas['TradeBid'], Schemas['Acknowledgement']>;
  /** Auctions of transmission rights. */
  readonly capacity: BidDesk<
    Schemas['CapacityAuction'],
    Schemas['NewCapacityBid'],
    Schemas['CapacityAcknowledgement']
  >;

  constructor(options: ClientOptions) {
    super(options);
    const receipts = new ReceiptChecker(this, options.signingKeys);
    this.api = createClient<paths>({ baseUrl: this.url, fetch: (request) => this.fetch(request) });
    this.trades = new BidDesk(this, receipts, '/v1/auctions');
    this.capacity = new BidDesk(this, receipts, '/v1/capacity/auctions');
  }

  /** Gives the listener each notice once and in order, across any number of reconnections. */
  follow(listener: (notice: Notice) => void, options: FollowOptions = {}): Promise<Subscription> {
    return follow(this, listener, options);
  }

  /** For a trader. */
  openFromFile(
    file: Uint8Array | string,
    { idempotencyKey, ...options }: LotFileOptions & WriteOptions = {},
  ): Promise<Schemas['Auction']> {
    return this.send('POST', `/v1/auctions/file?${queryOf(options)}`, file, idempotencyKey);
  }

  previewLotFile(
    file: Uint8Array | string,
    options: LotFileOptions = {},
  ): Promise<Schemas['LotFilePreview']> {
    return this.send('POST', `/v1/auctions/file/preview?${queryOf(options)}`, file);
  }
}
