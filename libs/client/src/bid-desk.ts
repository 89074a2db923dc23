import type { Connection } from './connection';
import type { Acknowledged } from './receipt';
import type { ReceiptChecker } from './receipt-checker';

export interface WriteOptions {
  /** By default a new one. Give your own to carry a retry over a restart of your program. */
  idempotencyKey?: string;
}

/** An acknowledgement's content, without anything that only a submission has. */
export type Compliant<Reply extends Acknowledged> = Omit<Reply, keyof Acknowledged> & {
  status: 'compliant';
  bids: Reply['bids'];
  warnings: string[];
};

/** Bidding in one kind of auction. Every acknowledgement that it gives has a proven receipt. */
export class BidDesk<Auction, Bid extends object, Reply extends Acknowledged> {
  private readonly lastWrites = new Map<string, Promise<unknown>>();

  constructor(
    private readonly connection: Connection,
    private readonly receipts: ReceiptChecker,
    private readonly root: string,
  ) {}

  openAuctions(): Promise<Auction[]> {
    return this.connection.list(`${this.root}?status=open`);
  }

  auction(id: string): Promise<Auction> {
    return this.connection.send('GET', this.pathOf(id));
  }

  currentSet(auction: string): Promise<{ version: number; bids: Reply['bids'] }> {
    return this.connection.send('GET', this.pathOf(auction, '/bids'));
  }

  template(auction: string, format: 'xlsx' | 'csv' = 'xlsx'): Promise<Uint8Array> {
    return this.connection.download(this.pathOf(auction, `/bids/template?format=${format}`));
  }

  /** A dry run. */
  check(auction: string, bids: readonly Bid[]): Promise<Compliant<Reply>> {
    return this.connection.send('POST', this.pathOf(auction, '/bids/check'), { bids });
  }

  checkFile(auction: string, file: Uint8Array | string): Promise<Compliant<Reply>> {
    return this.connection.send('POST', this.pathOf(auction, '/bids/file/check'), file);
  }

  /** Replaces the whole set. */
  submit(auction: string, bids: readonly Bid[], options?: WriteOptions): Promise<Reply> {
    return this.write(auction, 'PUT', '/bids', structuredClone({ bids }), options);
  }

  submitFile(
    auction: string,
    file: Uint8Array | string,
    options?: WriteOptions,
  ): Promise<Reply & { warnings: string[] }> {
    return this.write(auction, 'PUT', '/bids/file', file, options);
  }

  cancel(auction: string, options?: WriteOptions): Promise<Reply> {
    return this.write(auction, 'DELETE', '/bids', undefined, options);
  }

  private pathOf(auction: string, suffix = ''): string {
    return `${this.root}/${encodeURIComponent(auction)}${suffix}`;
  }

  /** One at a time in an auction, or the retry of an old set could replace a newer one. */
  private async write<Written extends Reply>(
    auction: string,
    method: string,
    suffix: string,
    body?: object | string,
    { idempotencyKey }: WriteOptions = {},
  ): Promise<Written> {
    const send = (): Promise<Written> =>
      this.connection.send(method, this.pathOf(auction, suffix), body, idempotencyKey);
    const sending = this.lastWrites.get(auction)?.then(send, send) ?? send();
    this.lastWrites.set(auction, sending);
    const acknowledgement = await sending.finally(() => {
      if (this.lastWrites.get(auction) === sending) this.lastWrites.delete(auction);
    });
    await this.receipts.assertProven(auction, acknowledgement);
    return acknowledgement;
  }
}
