import { send, serverNowMs } from '../../../api';
import { Action, countOf, Facts, field, formatMoney, formatMw, instantOf } from '../../../kit';
import { totalMw, type Auction, type Lot } from '../words';
import { costOf, type Clearing } from './run';

const TEN_MINUTES_MS = 600_000;

export function ChangeVolume({ auction: { id }, lot }: { auction: Auction; lot: Lot }) {
  return (
    <Action
      compact
      label="Change volume"
      title={`Change the volume of lot ${lot.number}`}
      consequence="Every participant is told, and the published requirement is revised. Bids already acknowledged stand."
      fields={{
        volumeMw: field.number('Volume', { unit: 'MW', initial: lot.volumeMw }),
        reason: field.text('Reason', { optional: true }),
      }}
      run={(body) =>
        send('patch', '/v1/auctions/{id}/lots/{number}', {
          path: { id, number: String(lot.number) },
          body,
        })
      }
      done={`Lot ${lot.number} is changed`}
    />
  );
}

export function Extend({
  auction: { id, bidDeadline },
  isOpen,
}: {
  auction: Auction;
  isOpen: boolean;
}) {
  const fromMs = Math.max(Date.parse(bidDeadline), serverNowMs());
  const proposed = instantOf(Math.ceil((fromMs + TEN_MINUTES_MS) / 60_000) * 60_000);
  return (
    <Action
      label={isOpen ? 'Extend' : 'Reopen'}
      title={isOpen ? 'Extend the Bid Deadline' : 'Reopen the bidding window'}
      consequence="Every participant is told. A deadline cannot be brought forward again."
      fields={{
        bidDeadline: field.instant('New Bid Deadline', { initial: proposed }),
        reason: field.text('Reason', { optional: isOpen }),
      }}
      run={(body) => send('post', '/v1/auctions/{id}/extend', { path: { id }, body })}
      done="The deadline is extended"
    />
  );
}

export function Cancel({ auction: { id } }: { auction: Auction }) {
  return (
    <Action
      danger
      label="Cancel auction"
      title={`Cancel auction ${id}`}
      consequence="Every bid lapses, and no trade is formed. Participants are told your reason. This cannot be undone."
      fields={{ reason: field.paragraph('Reason') }}
      run={(body) => send('post', '/v1/auctions/{id}/cancel', { path: { id }, body })}
      done="The auction is cancelled"
    />
  );
}

export function Close({ auction: { id, lots, test }, on }: { auction: Auction; on: Clearing }) {
  const { clearing, trades } = on;
  const cost = costOf(trades, lots);
  const winners = new Set(trades.map(({ participant }) => participant));
  return (
    <Action
      primary
      label="Close auction"
      title={`Close on run ${clearing}`}
      consequence={
        test
          ? 'This forms test trades, and tells every participant the results. It cannot be undone.'
          : 'These become binding trades. Each winner is told, and the results are published. This cannot be undone.'
      }
      fields={{
        reason: field.text('Reason', {
          optional: true,
          hint: 'Needed only when the results are late.',
        }),
      }}
      run={({ reason }) =>
        send('post', '/v1/auctions/{id}/close', { path: { id }, body: { reason, clearing } })
      }
      done="The auction is closed"
    >
      <Facts
        of={{
          Trades: `${trades.length}, with ${countOf(winners.size, 'participant')}`,
          Cleared: `${formatMw(totalMw(trades, (trade) => trade.volumeMw))} of ${formatMw(totalMw(lots, (lot) => lot.volumeMw))}`,
          [cost.lt(0) ? 'The operator receives' : 'The operator pays']: formatMoney(cost.abs()),
        }}
      />
    </Action>
  );
}
