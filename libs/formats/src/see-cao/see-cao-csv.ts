import { text } from '../table/cells/text';
import type { TableFormat } from '../table/layout';
import { refusedFile } from '../table/unreadable-file';

/** Recognised only so that the refusal can say why these bids and results are of no use. */
export const SEE_CAO_FORMAT: TableFormat<never> = {
  name: "SEE CAO's bids or results",
  origin: 'published',
  columns: [
    { names: ['pos'], type: text },
    { names: ['timetable'], type: text, distinctive: true },
    { names: ['cumulative_capacity', 'offered'], type: text },
  ],
  read() {
    throw refusedFile(
      'not-a-gb-border',
      'holds bids or results of SEE CAO, which auctions no link of GB, and names no date, link or direction: use the capacity-bids or capacity-results template',
    );
  },
};
