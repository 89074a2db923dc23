import { useHasPassed } from '../../../api';
import { Status, type Tone } from '../../../kit';
import type { Auction } from '../words';

export const TONES: Record<Auction['status'], Tone> = {
  announced: 'info',
  open: 'good',
  processing: 'warn',
  provisional: 'info',
  contested: 'bad',
  final: 'neutral',
  cancelled: 'neutral',
};

/** No event marks an opening or a deadline, so the page follows the server's clock past them. */
export function useStatus({ status, opensAt, bidDeadline }: Auction): Auction['status'] {
  const [hasOpened, hasClosed] = [useHasPassed(opensAt), useHasPassed(bidDeadline)];
  if (status !== 'announced' && status !== 'open') return status;
  return hasClosed ? 'processing' : hasOpened ? 'open' : status;
}

export function AuctionStatus({ of }: { of: Auction }) {
  const status = useStatus(of);
  return <Status of={status} tone={TONES[status]} />;
}

export const isLive = ({ status }: Auction) => status !== 'final' && status !== 'cancelled';
