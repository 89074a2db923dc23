import { ForwardMigration } from './forward-migration';

export class CapacityBilling1797840000015 extends ForwardMigration {
  protected readonly sql = `
    SELECT 1;
  `;
}
