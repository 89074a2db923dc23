import type { Cells } from '../cells';
import type { RowFault } from './row-reader';

/** How the items of a set, such as bids, are typed in a grid and told apart. */
export interface Sheet<Item> {
  /** The list's name in a request, and so in the server's faults. */
  list: string;
  rowsOf: (items: readonly Item[]) => Cells[];
  /** `rows` gives the row that each item came from. */
  read: (rows: readonly Cells[]) => { items: Item[]; rows: number[]; faults: RowFault[] };
  /** Equal for two items that are the same. */
  contentOf: (item: Item) => string;
  /** Equal for two items of which one would be called a change to the other. */
  placeOf: (item: Item) => string;
  /** The column in which a fault of this field is shown. */
  columnOf: (field: string, item: Item) => string;
}
