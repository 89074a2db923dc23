import { useParams } from 'react-router';
import { useGet, useHasRole, useList, type Schema } from '../../api';
import { Callout, Facts, Loaded, Money, Num, Page, Panel, Period, Slot } from '../../kit';
import { Stat, Stats, Status, Time, To, useLinks, useParticipants } from '../../kit';
import { Calls } from './calls';
import { HalfHours } from './half-hours';
import { NewRequests } from './new-requests';
import { RequestsTable } from './requests-table';
import { useSideOf } from './sides';

type Trade = Schema<'Trade'>;

function History({ trade }: { trade: Trade }) {
  const when = (at: string | null) => at !== null && <Time at={at} />;
  return (
    <Panel title="History">
      <Facts
        of={{
          Auction: (
            <>
              <To to={`/auctions/${trade.auction}`}>{trade.auction}</To>, lot {trade.lot}
            </>
          ),
          Replaces: trade.replaces !== null && (
            <To to={`/trades/${trade.replaces}`}>{trade.replaces}</To>
          ),
          Scheduled: when(trade.formedAt),
          'Accepted by Elexon': when(trade.notifiedAt),
          [trade.status === 'cancelled' ? 'Cancelled' : 'Part cancelled']: when(trade.cancelledAt),
          'Delivery assessed': when(trade.assessedAt),
          Settled: when(trade.settledAt),
        }}
      />
    </Panel>
  );
}

function TradeView({ trade }: { trade: Trade }) {
  const isStaff = !useHasRole('participant');
  const isParty = useHasRole('participant', 'trader');
  const [links, participants, sideOf] = [useLinks(), useParticipants(), useSideOf()];
  const requests = useList('/v1/trade-requests', { query: { trade: trade.id } });
  return (
    <Page
      title={`Trade ${trade.id}`}
      back={{ to: '/trades', label: 'Trades' }}
      status={<Status of={trade.status} />}
      about={
        <>
          {isStaff && `With ${participants.nameOf(trade.participant)}, `}
          <Period of={trade} format="full" />
        </>
      }
      actions={
        isParty && !trade.test && trade.status !== 'cancelled' && <NewRequests trade={trade} />
      }
    >
      {trade.test && <Callout>A test trade is never notified, delivered or settled.</Callout>}
      <Stats>
        <Stat label={sideOf(trade)}>
          <Num value={trade.volumeMw} unit="MW" />
        </Stat>
        <Stat label="Price">
          <Money value={trade.price} per="MWh" />
        </Stat>
        <Stat label="Default price">
          <Money value={trade.defaultPrice} per="MWh" />
        </Stat>
        <Stat label={trade.direction === 'buy' ? 'Flows to GB on' : 'Flows from GB on'}>
          {links.nameOf(trade.interconnector)}
        </Stat>
      </Stats>
      <div className="with-aside">
        <HalfHours trade={trade} />
        <History trade={trade} />
      </div>
      <Slot name="trade" props={{ trade }} />
      <Panel title="Requests" flush>
        <RequestsTable rows={requests} empty="Neither side has asked to change this trade" />
      </Panel>
      {isStaff && <Calls trade={trade.id} />}
    </Page>
  );
}

export default function TradePage() {
  const { id = '' } = useParams();
  const trade = useGet('/v1/trades/{id}', { path: { id } });
  return <Loaded query={trade}>{(data) => <TradeView trade={data} />}</Loaded>;
}
