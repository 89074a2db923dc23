import { ActionIcon } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import { useMemo } from 'react';
import { ask, inWords, saveFile, send, type Schema } from '../../../api';
import {
  Download,
  DropTarget,
  formatMoney,
  formatMw,
  formatPrice,
  Grid,
  Panel,
  Time,
  To,
  Upload,
  type Cells,
  type GridColumn,
} from '../../../kit';
import {
  Changes,
  FileNotes,
  hasHeadings,
  RowState,
  Standing,
  SubmitsOnKey,
  useFileReading,
  useSetDraft,
} from '../../../kit/drafts';
import { rangeOf } from '../auctions/figures';
import { Template } from '../auctions/submitters';
import { minutesOf } from '../days';
import { hoursInWords, isDaily, PRICE, type Auction } from '../words';
import { bidSheet, rowsOf, unitsNamed, type Bid } from './bid-sheet';

/** Only the reply to a submission has the time and the receipt. */
type BidSet = Pick<Schema<'CapacityBidSet'>, 'version' | 'bids'> &
  Partial<Pick<Schema<'CapacityAcknowledgement'>, 'receivedAt' | 'receipt'>>;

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
  const { version, receivedAt, receipt } = draft.answer ?? draft.acknowledged;
  const saveReceipt = () => {
    saveFile(
      `${id}-receipt-${version}.json`,
      new Blob([JSON.stringify(draft.answer, null, 2)], { type: 'application/json' }),
    );
    return Promise.resolve();
  };
  const { checked } = draft;
  return (
    <SubmitsOnKey draft={draft}>
      <FileNotes load={load} draft={draft} />
      <DropTarget onFile={load.mutate}>
        <Panel
          flush
          title="Your bids"
          about={
            checked
              ? `They could cost up to ${formatMoney(checked.exposure, 'EUR')}. Your credit limit is ${formatMoney(checked.creditLimit, 'EUR')}.`
              : 'Each submission replaces your whole set.'
          }
          actions={
            <>
              <Upload label="Upload bids" busy={load.isPending} onFile={load.mutate} />
              <Template id={id} />
            </>
          }
        >
          <div className="draft-grid">
            <Grid
              label="Your bids"
              rows={draft.rows}
              onChange={draft.edit}
              faults={draft.cellFaults}
              onPaste={(text) => {
                if (hasHeadings(text)) load.mutate(new Blob([text]));
                return hasHeadings(text);
              }}
              rowActions={({ unit }, index) =>
                hasUnits && (
                  <ActionIcon
                    visibleFrom="sm"
                    title="Add another bid for this time"
                    aria-label={`Add a bid under row ${index + 1}`}
                    onClick={() => draft.edit(draft.rows.toSpliced(index + 1, 0, { unit }))}
                  >
                    <IconPlus size={14} />
                  </ActionIcon>
                )
              }
              columns={[
                ...(hasUnits ? unitColumns(auction) : []),
                { key: 'volumeMw', header: 'Volume', unit: 'MW' },
                { key: 'price', header: 'Price', unit: PRICE },
                {
                  key: 'state',
                  header: 'State',
                  width: 126,
                  wide: true,
                  show: (_, row) => <RowState draft={draft} row={row} blank="No bid" />,
                },
              ]}
            />
            <div className="panel-foot about">
              {hasUnits && 'Type 1-6 or "all" to repeat a bid over time. '}
              Ctrl+D copies the cell above, and Ctrl+Enter submits. Paste cells or the whole
              template, or upload a table or an ENTSO-E bid document.
            </div>
          </div>
        </Panel>
      </DropTarget>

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
        received={
          <>
            Version {version}
            {receivedAt && (
              <>
                , received at <Time at={receivedAt} format="seconds" />
              </>
            )}
          </>
        }
        receipt={receipt && <Download label="Signed receipt" run={saveReceipt} />}
      />
    </SubmitsOnKey>
  );
}
