import { writeTypedTable, type TableFileFormat } from '../writing/typed-table';

const HEADINGS = [
  'Lot Number',
  'Trade Direction',
  'Volume (MW)',
  'Unit',
  'Start Time',
  'End Time',
  'Default Price (£/MWh)',
  'Bid Deadline',
  'Priority',
  'Reserve Price (£/MWh)',
];

/** Headings alone: an example row could be opened as a real requirement. */
export function writeLotsTemplate(format: TableFileFormat): Promise<Buffer> {
  const columns = Object.fromEntries(HEADINGS.map((heading) => [heading, () => null]));
  return writeTypedTable('Lots', columns, [], format);
}
