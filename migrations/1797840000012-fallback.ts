import { ForwardMigration } from './forward-migration';

export class Fallback1797840000012 extends ForwardMigration {
  protected readonly sql = `
    SELECT 1;
  `;
}
