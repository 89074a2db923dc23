import type { Fault } from '#domain';
import { TABLE_FORMATS, type TableFileFormat } from '#formats';
import { ChoiceField } from '#platform';
import { TextField } from '#platform';

export class TemplateQuery {
  @ChoiceField(TABLE_FORMATS, { optional: true, description: 'By default xlsx' })
  format?: TableFileFormat;
}

export class CellFault implements Fault {
  @TextField({ example: 'row 5, column G (Price (£/MWh))' }) path!: string;
  @TextField({ optional: true, example: 'price' }) field?: string;
  @TextField() code!: string;
  @TextField() message!: string;
}
