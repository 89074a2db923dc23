import { ForwardMigration } from './forward-migration';

export class CapacityAuctions1797840000013 extends ForwardMigration {
  protected readonly sql = `
    SELECT 1;
  `;
}
