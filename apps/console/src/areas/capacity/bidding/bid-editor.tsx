import { useMemo } from 'react';
import { ask, inWords, send, type Schema } from '../../../api';
import { formatMoney, formatMw, formatPrice, To, type Cells, type GridColumn } from '../../../kit';
import {
  BidPanel,
  Changes,
  Receipt,
  Received,
  Standing,
  SubmitsOnKey,
  useFileReading,
  useSetDraft,
} from '../../../kit/drafts';
import { rangeOf } from '../auctions/figures';
import { Template } from '../auctions/submitters';
import { minutesOf } from '../days';
import { hoursInWords, isDaily, PRICE, type Auction } from '../words';
import { BidDocument } from './bid-document';
import { bidSheet, rowsOf, unitsNamed, type Bid } from './bid-sheet';

type BidSet = Pick<Schema<'CapacityBidSet'>, 'version' | 'bids'>;

export const draftName = (id: string) => `capacity-bids:${id}`;

function CreditWarning({ warnings }: { warnings: string[] }) {
  const grouped = (text: string) =>
    inWords(text).replace(/€(-?\d+\.\d\d)/g, (_, amount: string) => formatMoney(amount, 'EUR'));
  return (
    <>
      <b>
        Your <To to="/capacity/credit">credit</To> may not cover these bids.
      </b>{' '}
      {warnings.map(grouped).join(' ')}
    </>
  );
}

function unitColumns({ units }: Auction): GridColumn[] {
  const times = ({ unit }: Cells) => {
    const named = unitsNamed(unit, units);
    const [first, last] = [named[0], named.at(-1)];
    return (
      first &&
      last && (
        <span className="grid-hours">{hoursInWords({ start: first.start, end: last.end })}</span>
      )
    );
  };
  return [
    {
      key: 'unit',
      header: units[0] && minutesOf(units[0]) === 60 ? 'Hour' : 'Unit',
      width: 64,
      placeholder: '+',
    },
    { key: 'times', header: 'Time', show: times },
    {
      key: 'offered',
      header: 'Offered',
      unit: 'MW',
      wide: true,
      show: ({ unit }) => rangeOf(unitsNamed(unit, units).map(({ offeredMw }) => offeredMw)),
    },
  ];
}

export function BidEditor({
  auction,
  stored,
}: {
  auction: Auction;
  stored: Schema<'CapacityBidSet'>;
}) {
  const { id, units } = auction;
  const path = { id };
  const hasUnits = units.length > 1;
  const bodyOf = (bids: Bid[]) => ({
    bids: isDaily(auction.product)
      ? bids
      : bids.map(({ volumeMw, price }) => ({ volumeMw, price })),
  });
  const draft = useSetDraft<Bid, BidSet, Schema<'CapacityBidCheck'>>({
    name: draftName(id),
    sheet: useMemo(() => bidSheet(units), [units]),
    stored,
    itemsOf: (set) => set.bids,
    submit: (bids): Promise<BidSet> =>
      send('put', '/v1/capacity/auctions/{id}/bids', { path, body: bodyOf(bids) }),
    check: {
      always: true,
      run: (bids) => ask('/v1/capacity/auctions/{id}/bids/check', { path, body: bodyOf(bids) }),
    },
  });
  const load = useFileReading(
    draft,
    (body) => ask('/v1/capacity/auctions/{id}/bids/file/read', { path, body }),
    (bids) => rowsOf(bids, units),
  );
  const { checked } = draft;
  return (
    <SubmitsOnKey draft={draft}>
      <BidPanel
        draft={draft}
        load={load}
        about={
          checked
            ? `They could cost up to ${formatMoney(checked.exposure, 'EUR')}. Your credit limit is ${formatMoney(checked.creditLimit, 'EUR')}.`
            : 'Each submission replaces your whole set.'
        }
        actions={
          <>
            <Template id={id} />
            <BidDocument id={id} />
          </>
        }
        another={
          hasUnits
            ? { title: 'Add another bid for this time', from: ({ unit }) => ({ unit }) }
            : undefined
        }
        columns={[
          ...(hasUnits ? unitColumns(auction) : []),
          { key: 'volumeMw', header: 'Volume', unit: 'MW' },
          { key: 'price', header: 'Price', unit: PRICE },
        ]}
        hint={
          <>
            {hasUnits && 'Type 1-6 or "all" to repeat a bid over time. '}
            Ctrl+D copies the cell above, and Ctrl+Enter submits. Paste cells or the whole template,
            or upload a table or an ENTSO-E bid document.
          </>
        }
      />
      <Changes
        draft={draft}
        place={hasUnits && { header: 'Time', of: hoursInWords }}
        inWords={(bid) =>
          `${formatMw(Math.floor(bid.volumeMw))} at ${formatPrice(bid.price, 'EUR')}`
        }
      />
      <Standing
        draft={draft}
        deadline={auction.bidDeadline}
        warning={
          checked && checked.warnings.length > 0 && <CreditWarning warnings={checked.warnings} />
        }
        words={{
          item: 'bid',
          place: 'in the auction',
          none: 'You have submitted no bids',
          hint: 'Give a volume and a price for each step of your demand.',
        }}
        received={<Received kind="capacity" id={id} version={draft.acknowledged.version} />}
        receipt={<Receipt kind="capacity" id={id} />}
      />
    </SubmitsOnKey>
  );
}
