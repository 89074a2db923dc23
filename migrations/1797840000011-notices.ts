import { ForwardMigration } from './forward-migration';

export class Notices1797840000011 extends ForwardMigration {
  protected readonly sql = `
    SELECT 1;
  `;
}
