import { Injectable, UseGuards, type CanActivate } from '@nestjs/common';
import { TradeLedger } from './trade-ledger';

@Injectable()
class LedgerGuard implements CanActivate {
  constructor(private readonly ledger: TradeLedger) {}

  async canActivate(): Promise<boolean> {
    await this.ledger.catchUp();
    return true;
  }
}

/**
 * Brings the ledger up to date, so that no reply lacks what has happened. A guard runs before a
 * write takes its connection: from inside, a burst of writes would each wait for a second one.
 */
export function UsesLedger(): ClassDecorator & MethodDecorator {
  return UseGuards(LedgerGuard);
}
