import { caughtUp } from '../ledger';
import { TradeLedger } from './trade-ledger';

export function UsesLedger(): ClassDecorator & MethodDecorator {
  return caughtUp(TradeLedger);
}
