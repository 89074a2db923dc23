import type { Connection } from './connection';
import { UnprovenReceipt } from './errors';
import { receiptFaults, type Acknowledged, type ReceiptTerms } from './receipt';
import type { Schemas } from './schemas';

type Known = Omit<ReceiptTerms, 'auction'>;

/** Learns the keys and the caller's code only after a bid, so that they never delay one. */
export class ReceiptChecker {
  private known?: Known;

  constructor(
    private readonly connection: Connection,
    private readonly pinnedKeys?: Known['keys'],
  ) {}

  async assertProven(auction: string, acknowledgement: Acknowledged): Promise<void> {
    const faultsBy = (known: Known): string[] =>
      receiptFaults(acknowledgement, { auction, ...known });
    if (this.known && faultsBy(this.known).length === 0) return;
    // The platform may have a new key since they were last fetched.
    const faults = await this.learn().then(faultsBy, (error: unknown) => [
      `it could not be checked. ${(error as Error).message}`,
    ]);
    if (faults.length > 0) throw new UnprovenReceipt(faults, acknowledgement);
  }

  private async learn(): Promise<Known> {
    const [{ participant }, { keys }] = await Promise.all([
      this.connection.send<{ participant: string }>('GET', '/v1/me'),
      this.pinnedKeys
        ? { keys: this.pinnedKeys }
        : this.connection.send<Schemas['KeySet']>('GET', '/.well-known/jwks.json'),
    ]);
    return (this.known = { participant, keys });
  }
}
