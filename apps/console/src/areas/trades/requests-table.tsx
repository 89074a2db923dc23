import { useHasRole, type Schema } from '../../api';
import { formatMw, Period, Stamped, Status, Table, To } from '../../kit';
import { useLinks, useParticipants, type TableProps } from '../../kit';
import { REQUEST_TITLES, RequestActions } from './request-actions';

type Request = Schema<'TradeRequest'>;

function Asked({ request }: { request: Request }) {
  const { nameOf } = useLinks();
  const { type, volumeMw, alternative, reason, made } = request;
  return (
    <Stamped stamp={made}>
      <strong>
        {REQUEST_TITLES[type]} {formatMw(volumeMw)}
      </strong>
      , <Period of={request} />
      {alternative && (
        <div>
          Instead on {nameOf(alternative.interconnector)}, <Period of={alternative} />
        </div>
      )}
      <div>{reason}</div>
    </Stamped>
  );
}

function Answer({ request }: { request: Request }) {
  const { decision, formedTrade, failureSummary, failureSummaryAwaited } = request;
  if (!decision) return <Status tone="warn">Awaits an answer</Status>;
  return (
    <>
      <Stamped stamp={decision}>
        {request.type === 'problem' && request.status === 'granted' ? (
          <Status tone="neutral">Noted</Status>
        ) : (
          <Status of={request.status} />
        )}{' '}
        {decision.reason}
      </Stamped>
      {formedTrade && (
        <div>
          Formed <To to={`/trades/${formedTrade}`}>{formedTrade}</To>
        </div>
      )}
      {failureSummaryAwaited && <Status tone="warn">Awaits a summary of the failure</Status>}
      {failureSummary && (
        <Stamped stamp={failureSummary.given}>
          <div>Failure: {failureSummary.summary}</div>
          <div>Remedy: {failureSummary.remedy}</div>
        </Stamped>
      )}
    </>
  );
}

export function RequestsTable(
  props: Pick<TableProps<Request>, 'rows' | 'empty'> & { withTrade?: boolean },
) {
  const { withTrade = false, ...table } = props;
  const isParticipant = useHasRole('participant');
  const { nameOf } = useParticipants();
  const askerOf = ({ from, participant }: Request) =>
    from === 'operator' ? 'The operator' : isParticipant ? 'You' : nameOf(participant);
  return (
    <Table
      {...table}
      label="Requests"
      rowKey={({ id }) => id}
      columns={[
        withTrade && {
          header: 'Trade',
          value: ({ trade }) => trade,
          cell: ({ trade }) => <To to={`/trades/${trade}`}>{trade}</To>,
        },
        { header: 'From', value: askerOf, wide: true },
        { header: 'Request', wrap: true, cell: (row) => <Asked request={row} /> },
        {
          header: 'Answer',
          wrap: true,
          value: (row) => row.status,
          cell: (row) => <Answer request={row} />,
        },
        { header: 'Actions', kind: 'actions', cell: (row) => <RequestActions request={row} /> },
      ]}
    />
  );
}
