import { ForwardMigration } from './forward-migration';

export class Users1797840000010 extends ForwardMigration {
  protected readonly sql = `
    SELECT 1;
  `;
}
