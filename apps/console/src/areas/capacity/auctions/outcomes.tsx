import { download, inWords, useGet, type Schema } from '../../../api';
import {
  Callout,
  Download,
  Empty,
  formatMoney,
  formatMw,
  formatPrice,
  Loaded,
  Panel,
  Status,
  Table,
  type Column,
  type Tone,
} from '../../../kit';
import { COLUMN, isDaily, type Auction } from '../words';

type Judged = Schema<'JudgedCapacityBid'>;

const OUTCOMES: Record<Judged['outcome'], [string, Tone]> = {
  accepted: ['Accepted', 'good'],
  shared: ['Shared', 'info'],
  'out-of-merit': ['Out of merit', 'neutral'],
  'below-reserve': ['Below the reserve', 'warn'],
  'nothing-offered': ['Nothing offered', 'neutral'],
  'no-credit': ['No credit', 'bad'],
  excluded: ['Excluded', 'bad'],
};

export const isInClearing = ({ outcome }: Judged) =>
  !['no-credit', 'excluded', 'below-reserve'].includes(outcome);

export function OutcomeStatus({ of: { outcome } }: { of: Judged }) {
  const [words, tone] = OUTCOMES[outcome];
  return <Status tone={tone}>{words}</Status>;
}

export const WON = {
  header: 'Won',
  unit: 'MW',
  value: (bid) => bid.acceptedMw,
} satisfies Column<Judged>;

export function ResultDocument({ id, participant }: { id: string; participant?: string }) {
  const run = () =>
    download('/v1/capacity/auctions/{id}/result/document', {
      path: { id },
      query: { participant },
    });
  return (
    <Download
      compact={Boolean(participant)}
      label={participant ? 'XML' : 'Allocation result, XML'}
      run={run}
    />
  );
}

export function Correction({ result }: { result: Schema<'CapacityResult'> }) {
  return result.reason && <Callout title="This result is a correction">{result.reason}</Callout>;
}

function Won({ auction, own }: { auction: Auction; own: Schema<'BidderResult'> }) {
  const isFinal = auction.status === 'final';
  return (
    <Panel
      flush
      title={isFinal ? 'Rights that you won' : 'Rights that you will have, once this is final'}
      about={own.blocks.length > 0 && `They cost ${formatMoney(own.amount, 'EUR')} before VAT.`}
      actions={isFinal && <ResultDocument id={auction.id} />}
    >
      <Table
        label="Rights won"
        rows={own.blocks}
        maxHeight={300}
        empty="You won nothing"
        columns={[
          isDaily(auction.product) ? COLUMN.hours : { ...COLUMN.delivery, wrap: true },
          COLUMN.volume,
          COLUMN.price,
        ]}
      />
    </Panel>
  );
}

/** A participant's own part of a result. */
export function Outcomes({ auction }: { auction: Auction }) {
  const result = useGet('/v1/capacity/auctions/{id}/result', { path: { id: auction.id } });
  const daily = isDaily(auction.product);
  return (
    <Loaded query={result}>
      {(found) => {
        const [own] = found.bidders;
        if (!own)
          return (
            <Panel>
              <Empty title="You had no bids in this auction" />
            </Panel>
          );
        const why = (bid: Judged) => (
          <div className="outcome">
            <div>
              <OutcomeStatus of={bid} />
            </div>
            <div>
              <span className="phone-only">
                {daily ? `For ${COLUMN.hours.cell(bid)} you bid ` : 'You bid '}
                {formatMw(bid.volumeMw)} at {formatPrice(bid.price, 'EUR')}.{' '}
              </span>
              {inWords(bid.explanation)}
            </div>
          </div>
        );
        return (
          <>
            <Correction result={found} />
            <Panel
              flush
              title="Why each bid won or lost"
              about={own.byDefault && 'These were your default bids.'}
            >
              <Table
                label="Why each bid won or lost"
                rows={own.bids}
                maxHeight={420}
                columns={[
                  daily && { ...COLUMN.hours, wide: true },
                  { ...COLUMN.volume, wide: true },
                  { ...COLUMN.price, wide: true },
                  WON,
                  { header: 'Outcome', wrap: true, cell: why },
                ]}
              />
            </Panel>
            <Won auction={auction} own={own} />
          </>
        );
      }}
    </Loaded>
  );
}
