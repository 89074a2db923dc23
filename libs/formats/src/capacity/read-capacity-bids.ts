import { firstFaults } from '#domain';
import type { XmlDocument } from '../documents/xml';
import { findTable } from '../table/find-table';
import type { Rows, TableFormat } from '../table/layout';
import { openFile } from '../table/opening/open-file';
import { refusedFile, UnreadableFile } from '../table/unreadable-file';
import { bidDocumentHeaderOf, isBidDocument, scanBidDocument } from './bid-document';
import type { BidDocumentHeader } from './bid-document';
import { bidTableFormat } from './bid-table';
import type { CapacityBidContext, CapacityBidRow, ScannedCapacityBids } from './scanned-bids';

export type CapacityBidsFile = { kind: 'bids-for-capacity' } & Rows<CapacityBidRow>;

/** A bid document has a header, wherever that could be read. */
export type CapacityBidScan = ScannedCapacityBids & { header?: BidDocumentHeader };

function accepted({ rows, warnings, faults }: ScannedCapacityBids): CapacityBidsFile {
  if (faults.length > 0) throw new UnreadableFile(faults);
  return { kind: 'bids-for-capacity', rows: rows as CapacityBidRow[], warnings };
}

function withFirstFaults(scanned: ScannedCapacityBids): ScannedCapacityBids {
  return { ...scanned, faults: firstFaults(scanned.faults, 'file') };
}

export function capacityBidsFormat(): TableFormat<CapacityBidsFile> {
  const format = bidTableFormat();
  return { ...format, read: (table) => accepted(format.read(table)) };
}

export function capacityBidsOfDocument(document: XmlDocument): CapacityBidsFile {
  return accepted(scanBidDocument(document));
}

/** Reads a table or a bid document. What keeps it from being read at all is a fault like any other. */
export async function scanCapacityBids(
  content: Uint8Array,
  context: CapacityBidContext,
): Promise<CapacityBidScan> {
  let header: BidDocumentHeader | undefined;
  try {
    const opened = await openFile(content);
    if ('grids' in opened) {
      const format = bidTableFormat(context);
      return withFirstFaults(format.read(findTable(opened.grids, [format])));
    }
    const [document, another] = 'xml' in opened ? opened.xml : [];
    if (!document || another || !isBidDocument(document)) {
      throw refusedFile(
        'unrecognised-file',
        'is neither a table of bids nor one Bid_MarketDocument',
      );
    }
    header = bidDocumentHeaderOf(document);
    return { ...withFirstFaults(scanBidDocument(document, context)), header };
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    return { rows: [], places: [], warnings: [], faults: error.faults, header };
  }
}
