import { ForwardMigration } from './forward-migration';

export class CouplingIncome1797840000016 extends ForwardMigration {
  protected readonly sql = `
    CREATE TABLE settlement.coupling_income (
      position integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      interconnector text NOT NULL REFERENCES platform.interconnectors,
      valid_from date NOT NULL,
      version integer NOT NULL,
      terms json NOT NULL,
      saved json NOT NULL,
      UNIQUE (interconnector, valid_from, version)
    );
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON settlement.coupling_income
      FOR EACH STATEMENT EXECUTE FUNCTION platform.refuse_change();
  `;
}
