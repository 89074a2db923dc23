import type { Attachment } from 'mailparser';
import type { Fault } from '#domain';
import { bidsOf, holdsNoBidTable, isUnfilledTemplate, readBidGrids } from '../bids';
import type { PlacedBids } from '../bids';
import type { Grid } from '../table/grid';
import { openTable } from '../table/opening/open-file';
import { UnreadableFile } from '../table/unreadable-file';
import { pastedGrids, strayBidFaults, unheededRemarks } from './pasted-table';

/** `source` is where in the message the table is, such as "the attachment bids.xlsx". */
export type MailedBids = { source: string } & ({ file: PlacedBids } | { faults: Fault[] });

const TABLE_NAME = /\.(?:csv|tsv|txt|xls[xmb]?|ods|numbers)$/i;
const TABLE_TYPE = /csv|tab-separated|spreadsheet|ms-excel/i;
const MOST_TABLES = 10;

async function tryReading(
  source: string,
  read: () => PlacedBids | Promise<PlacedBids>,
): Promise<MailedBids | undefined> {
  try {
    return { source, file: await read() };
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    // An empty template is sent back by accident, and never cancels anything.
    if (holdsNoBidTable(error) || isUnfilledTemplate(error)) return undefined;
    return { source, faults: error.faults };
  }
}

/** Logos, signatures and attached earlier messages are not looked at. */
function mayBeTable({ filename, contentType }: Attachment): boolean {
  // Against its types, mailparser gives `false` for an empty Content-Type.
  if ((contentType || '').startsWith('message/')) return false;
  if (TABLE_NAME.test(filename ?? '') || TABLE_TYPE.test(contentType)) return true;
  return filename === undefined && /^text\/plain|octet-stream/.test(contentType);
}

function severalTables(message: string): MailedBids {
  return { source: 'the message', faults: [{ path: 'file', code: 'several-tables', message }] };
}

/** `lines` are the sender's own, in the body. */
export async function mailedBids(
  attachments: readonly Attachment[],
  lines: readonly string[],
  links: readonly string[],
): Promise<MailedBids | undefined> {
  const tables = attachments.filter(mayBeTable);
  if (tables.length > MOST_TABLES) return severalTables('has too many attachments: send one table');
  const found: (MailedBids | undefined)[] = [];
  // "All times are CET" means the same in the message as in the file.
  const notes = lines.filter((line) => line.trim() !== '');
  const bidsIn = (grids: Grid[]): PlacedBids => {
    const file = readBidGrids(
      grids.map((grid) => ({ ...grid, notes })),
      { links },
    );
    return { ...file, warnings: [...file.warnings, ...unheededRemarks(lines)] };
  };
  for (const { filename = 'with no name', content } of tables) {
    const open = async (): Promise<PlacedBids> =>
      bidsIn(await openTable(content, 'a table of bids'));
    found.push(await tryReading(`the attachment ${filename}`, open));
  }
  const grids = pastedGrids(lines);
  const pasted = grids && (await tryReading('the body', () => bidsIn(grids)));

  const read = [...found, pasted].filter((each) => each !== undefined);
  const strays = strayBidFaults(lines, pasted !== undefined);
  if (read.length > 0 && strays.length > 0) read.push({ source: 'the body', faults: strays });
  const faulty = read.find((each) => 'faults' in each);
  const sets = read.map((each) => 'file' in each && JSON.stringify(bidsOf(each.file.rows)));
  if (faulty || new Set(sets).size <= 1) return faulty ?? read[0];
  const sources = read.map(({ source }) => source).join(' and in ');
  return severalTables(`has different bids in ${sources}: send your whole set in one table`);
}
