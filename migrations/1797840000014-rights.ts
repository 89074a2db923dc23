import { ForwardMigration } from './forward-migration';

export class Rights1797840000014 extends ForwardMigration {
  protected readonly sql = `
    SELECT 1;
  `;
}
