import type { Instant } from '#domain';
import type { BidDocumentHeader } from './bid-document';
import { partiesOf, secondsOf, writeMarketDocument } from './market-document';

export interface DocumentReason {
  code: string;
  text: string;
}

export interface DocumentAnswer {
  id: string;
  createdAt: Instant;
  participant: string;
  /** Absent where the document could not be read that far. */
  received: BidDocumentHeader | undefined;
  reasons: readonly DocumentReason[];
}

const MAX_REASON_LENGTH = 512;

/** A text that is too long for one reason goes on in the next. */
function reasonsOf({ code, text }: DocumentReason): { code: string; text: string }[] {
  const parts = text.match(new RegExp(`.{1,${MAX_REASON_LENGTH}}`, 'gsu')) ?? [];
  return parts.map((part) => ({ code, text: part }));
}

/** IEC 62325-451-1, version 8.1. */
export function writeAcknowledgementDocument(answer: DocumentAnswer): Buffer {
  const { id, createdAt, participant, received, reasons } = answer;
  return writeMarketDocument(
    'Acknowledgement_MarketDocument',
    '451-1:acknowledgementdocument:8:1',
    {
      mRID: id,
      createdDateTime: secondsOf(createdAt),
      ...partiesOf(received?.sender ?? participant),
      'received_MarketDocument.mRID': received?.id,
      'received_MarketDocument.revisionNumber': received?.revision,
      'received_MarketDocument.createdDateTime': received && secondsOf(received.createdAt),
      Reason: reasons.flatMap(reasonsOf),
    },
  );
}
