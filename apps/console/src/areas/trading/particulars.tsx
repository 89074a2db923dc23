import { Code } from '@mantine/core';
import { Facts, Panel, Time } from '../../kit';
import type { Auction } from './words';

export function Particulars({ auction }: { auction: Auction }) {
  const time = (at: string | null) => at !== null && <Time at={at} format="exact" both />;
  return (
    <Panel title="Particulars">
      <Facts
        of={{
          Opened: time(auction.openedAt),
          'Bid Deadline': time(auction.bidDeadline),
          'Reason for the short window': auction.shortWindowReason,
          'Results due': time(auction.resultsDueAt),
          'Gate closure': time(auction.gateClosure),
          [auction.status === 'cancelled' ? 'Cancelled' : 'Closed']: time(auction.endedAt),
          'Reason given at the close': auction.closeReason,
        }}
      />
      <details>
        <summary className="about">Proof that the draw between equal prices is fair</summary>
        <p className="about">
          The draw follows from a seed. Its SHA-256 is announced at the opening, and the seed itself
          at the close.
        </p>
        <Facts
          of={{
            'SHA-256': <Code>{auction.seedHash}</Code>,
            Seed: auction.seed ? <Code>{auction.seed}</Code> : 'Not revealed',
          }}
        />
      </details>
    </Panel>
  );
}
