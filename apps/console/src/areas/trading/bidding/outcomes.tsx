import { useGet, type Schema } from '../../../api';
import { Exact, formatMw, formatPrice, Panel, Status, Table, To } from '../../../kit';
import { Receipt } from '../../../kit/drafts';
import { OutcomeStatus, type Auction, type Lot } from '../words';
import { BID } from './acknowledged';

type Line = Schema<'TradeBid'> & Partial<Schema<'OutcomeInLot'>>;

function why({ outcome, price, volumeMw, acceptedMw }: Line, lot?: Lot): string {
  if (!lot || !outcome) return 'It qualified for no lot.';
  const { clearingPrice, direction } = lot;
  const worse = direction === 'buy' ? 'above' : 'below';
  const gap = new Exact(price).minus(clearingPrice ?? price).abs();
  const sentences = {
    accepted:
      acceptedMw === volumeMw
        ? 'Taken in full, at your own price.'
        : 'This lot took all that other lots had left of it.',
    curtailed:
      gap.isZero() && lot.clearedMw === lot.volumeMw
        ? `It was at the clearing price, and the lot had room for only ${formatMw(acceptedMw)} of it.`
        : 'A limit on its links left room for only part of it.',
    'out-of-merit': !clearingPrice
      ? 'The lot needed no volume.'
      : gap.isZero()
        ? 'Your own earlier bid at this price filled the lot.'
        : `The lot was filled at ${formatPrice(clearingPrice)}. Your price was ${formatPrice(gap)} ${worse} that.`,
    'lost-the-draw': 'It matched the clearing price, but the draw put another participant first.',
    'beyond-reserve': `Your price was ${worse} the operator's reserve price for the lot.`,
    'limit-reached': 'Your price was good enough, but a limit left no room on its links.',
    'used-up': 'Other lots had already taken all of its volume.',
  };
  return sentences[outcome];
}

export function Outcomes({ auction: { id, lots } }: { auction: Auction }) {
  const { data, error, refetch } = useGet(
    '/v1/auctions/{id}/bids/outcomes',
    { path: { id } },
    { fixed: true },
  );
  const lines = data?.bids.flatMap(({ outcomes, ...bid }): Line[] =>
    outcomes.length > 0 ? outcomes.map((outcome) => ({ ...bid, ...outcome })) : [bid],
  );
  const status = ({ outcome }: Line) =>
    outcome ? <OutcomeStatus of={outcome} /> : <Status>Not considered</Status>;
  const reason = (line: Line) =>
    why(
      line,
      lots.find(({ number }) => number === line.lot),
    );
  return (
    <Panel
      flush
      title="Why each bid won or lost"
      actions={
        Boolean(lines?.length) && (
          <>
            {lines?.some(({ acceptedMw }) => acceptedMw) && (
              <To to={`/trades?auction=${id}`}>Your trades</To>
            )}
            <Receipt kind="trade" id={id} />
          </>
        )
      }
    >
      <Table
        label="Why each bid won or lost"
        rows={{ data: lines, error, refetch }}
        empty="You had no bids in this auction"
        columns={[
          { header: 'Lot', width: 50, value: (line) => line.lot },
          { ...BID.links, wide: true },
          { ...BID.volume, wide: true },
          BID.price,
          { header: 'Won', unit: 'MW', value: (line) => line.acceptedMw },
          {
            header: 'Outcome',
            wrap: true,
            value: (line) => line.outcome,
            cell: (line) => (
              <div className="outcome">
                <span>{status(line)}</span>
                <span>{reason(line)}</span>
              </div>
            ),
          },
        ]}
      />
    </Panel>
  );
}
