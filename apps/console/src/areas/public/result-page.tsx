import { useParams } from 'react-router';
import { download, isRefusal, useGet, useList, type Schema } from '../../api';
import {
  Callout,
  Download,
  Loaded,
  Page,
  Panel,
  Period,
  Status,
  Table,
  Time,
  wordsOf,
} from '../../kit';
import { LotVolumes } from './lot-volumes';
import { LotResults, LotsTable } from './lots-table';
import { POLL } from './results-page';

function Bids({ id }: { id: string }) {
  const path = { id };
  const bids = useList('/v1/public/auctions/{id}/bids', { path });
  if (isRefusal(bids.error, 'not-found'))
    return <div className="about">The operator does not publish this auction’s bids.</div>;
  const downloads = (
    <>
      <Download
        label="Bids as CSV"
        run={() => download('/v1/public/auctions/{id}/bids.csv', { path })}
      />
      <Download
        label="Evidence"
        run={() => download('/v1/auctions/{id}/evidence', { path }, `${id}-evidence.json`)}
      />
    </>
  );
  return (
    <Panel
      title="Bids"
      about="With the evidence, tieline verify recomputes the result offline."
      actions={downloads}
      flush
    >
      <Table
        label="Bids"
        rows={bids}
        empty="Nobody bid"
        columns={[
          { header: 'Participant', value: (row) => row.participant },
          { header: 'Type', value: (row) => wordsOf(row.type) },
          {
            header: 'Delivery',
            kind: 'time',
            value: (row) => row.start,
            cell: (row) => <Period of={row} />,
          },
          { header: 'Links', value: (row) => row.interconnectors.join(', '), wide: true },
          { header: 'Volume', unit: 'MW', value: (row) => row.volumeMw },
          { header: 'Price', unit: '£/MWh', value: (row) => row.price },
        ]}
      />
    </Panel>
  );
}

function ResultView({
  auction: { id, status, bidDeadline, lots },
}: {
  auction: Schema<'Publication'>;
}) {
  const revisions = useList('/v1/public/auctions/{id}/revisions', { path: { id } }, POLL);
  const noted = lots.filter(({ notes }) => notes.length > 0);
  return (
    <Page
      title={`Auction ${id}`}
      back={{ to: '/public/auctions', label: 'Trade results' }}
      status={<Status of={status} />}
      about={
        <>
          Bid Deadline <Time at={bidDeadline} />
        </>
      }
    >
      {noted.length > 0 && (
        <Callout title="Notes">
          {noted.map(({ number, notes }) => (
            <div key={number}>
              Lot {number}: {notes.join(' ')}
            </div>
          ))}
        </Callout>
      )}
      <Panel title="Lots" flush>
        <LotsTable lots={lots} />
      </Panel>
      {status === 'closed' && (
        <Panel title="Results" flush>
          <LotResults lots={lots} />
        </Panel>
      )}
      <div className="columns">
        {status === 'closed' && <LotVolumes lots={lots} />}
        <Panel title="Publications" flush>
          <Table
            label="Publications"
            rows={revisions}
            columns={[
              { header: 'Published', kind: 'time', value: (row) => row.publishedAt },
              { header: 'Reason', wrap: true, value: (row) => row.reason },
            ]}
          />
        </Panel>
      </div>
      {status === 'closed' && <Bids id={id} />}
    </Page>
  );
}

export default function ResultPage() {
  const { id = '' } = useParams();
  const auction = useGet('/v1/public/auctions/{id}', { path: { id } }, POLL);
  return <Loaded query={auction}>{(data) => <ResultView auction={data} />}</Loaded>;
}
