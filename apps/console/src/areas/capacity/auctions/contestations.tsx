import { send, useHasPassed, useHasRole, useList, type Schema } from '../../../api';
import { Action, Callout, field, Panel, Stamped, Status, Table, To, type Tone } from '../../../kit';
import { useNames, type Auction } from '../words';

type Contestation = Schema<'Contestation'>;

const TONES: Record<Contestation['status'], Tone> = {
  open: 'warn',
  upheld: 'good',
  rejected: 'neutral',
  lapsed: 'neutral',
};

function Decision({
  of: { auction, id },
  status,
}: {
  of: Contestation;
  status: 'upheld' | 'rejected';
}) {
  const upholds = status === 'upheld';
  return (
    <Action
      compact
      danger={upholds}
      label={upholds ? 'Uphold' : 'Reject'}
      title={`${upholds ? 'Uphold' : 'Reject'} the contestation`}
      consequence={
        upholds
          ? 'The result becomes void. You must then correct the auction, clear it again or cancel it.'
          : 'The result stands, and the participant is told your answer.'
      }
      fields={{ answer: field.paragraph('Answer') }}
      run={({ answer }) =>
        send('post', '/v1/capacity/auctions/{id}/contestations/{number}/decision', {
          path: { id: auction, number: String(id) },
          body: { status, answer },
        })
      }
      done={`The contestation is ${status}`}
    />
  );
}

export function Contest({ auction: { id, status, contestationEnds } }: { auction: Auction }) {
  const hasEnded = useHasPassed(contestationEnds);
  if (hasEnded || (status !== 'provisional' && status !== 'contested')) return null;
  return (
    <Action
      label="Contest the result"
      consequence="The result cannot become final until the Duty Trader has answered you."
      fields={{ reason: field.paragraph('What is wrong with it') }}
      run={(body) =>
        send('post', '/v1/capacity/auctions/{id}/contestations', { path: { id }, body })
      }
      done="Your contestation is with the Duty Trader"
    />
  );
}

const useContestations = ({ id }: Auction) =>
  useList('/v1/capacity/auctions/{id}/contestations', { path: { id } }).data ?? [];

/** The clearing that an upheld contestation voided, until another replaces it. */
export function useVoidClearing(auction: Auction): number | undefined {
  const upheld = useContestations(auction).find(({ status }) => status === 'upheld');
  return auction.status === 'processing' ? upheld?.clearing : undefined;
}

export function VoidResult({ auction }: { auction: Auction }) {
  const isTrader = useHasRole('trader');
  if (useVoidClearing(auction) === undefined) return null;
  return (
    <Callout tone="warn" title="A contestation was upheld, so the result is void">
      {isTrader ? 'Correct' : 'The Duty Trader will correct'} the auction, clear it again or cancel
      it.
    </Callout>
  );
}

export function Contestations({ auction }: { auction: Auction }) {
  const data = useContestations(auction);
  const [isTrader, isHolder] = [useHasRole('trader'), useHasRole('participant')];
  const { holderOf } = useNames();
  if (data.length === 0) return null;
  const answerOf = (row: Contestation) => (
    <>
      <Status of={row.status} tone={TONES[row.status]} />{' '}
      {row.decided && <Stamped stamp={row.decided}>{row.answer}</Stamped>}
      {row.status === 'upheld' && !isHolder && (
        <To to={`?clearing=${row.clearing}`}>See the void result</To>
      )}
    </>
  );
  return (
    <Panel flush title="Contestations">
      <Table
        label="Contestations"
        rows={data}
        rowKey={(row) => row.id}
        columns={[
          {
            header: 'Complaint',
            wrap: true,
            cell: (row) => (
              <Stamped stamp={row.raised}>
                {!isHolder && <strong>{holderOf(row.participant)}: </strong>}
                {row.reason}
              </Stamped>
            ),
          },
          { header: 'Answer', wrap: true, cell: answerOf },
          isTrader && {
            header: 'Actions',
            kind: 'actions',
            cell: (row) =>
              row.status === 'open' && (
                <>
                  <Decision of={row} status="rejected" />
                  <Decision of={row} status="upheld" />
                </>
              ),
          },
        ]}
      />
    </Panel>
  );
}
