import { useParams } from 'react-router';
import { download, sentenceOf, useGet, useHasRole, type Schema } from '../../api';
import { Action, Callout, Facts, Loaded, Page, Panel, Stamped, Time, To } from '../../kit';
import { useParticipants, wordsOf } from '../../kit';
import { BidsTable } from './bids-table';
import { describeCall } from './call-fields';
import { HeldActions } from './held-actions';
import { causeOf, MessageStatus } from './messages-table';

const PROOFS = { dkim: 'Its DKIM signature', 'mail-server': 'The operator’s mail server' };
const INSTRUCTIONS = { confirm: 'To confirm its trades', cancel: 'To cancel its bids' };

function MessageView({ message }: { message: Schema<'FallbackMessage'> }) {
  const { id, status, auction, participant, authentication, instruction, decision } = message;
  const [isTrader, mayDownload] = [useHasRole('trader'), useHasRole('trader', 'auditor')];
  const { nameOf } = useParticipants();
  const cause = causeOf(message);
  return (
    <Page
      title={`Message from ${message.from ?? 'an unclear sender'}`}
      back={{ to: '/fallback', label: 'Email fallback' }}
      status={<MessageStatus of={message} />}
      actions={
        <>
          {mayDownload && !message.sealed && (
            <Action
              label="Download the original"
              consequence={
                status !== 'held' &&
                'If its auction is live, the journal records that you saw bids, and the window cannot then reopen.'
              }
              run={() =>
                download('/v1/fallback/messages/{id}/original', { path: { id: String(id) } })
              }
            />
          )}
          {isTrader && status === 'held' && <HeldActions message={message} />}
        </>
      }
    >
      {cause && (
        <Callout tone={status === 'held' ? 'warn' : 'neutral'} title={cause}>
          {message.faults?.map((fault, index) => (
            <div key={index}>{sentenceOf(fault)}</div>
          ))}
        </Callout>
      )}
      <Panel>
        <Facts
          of={{
            Subject: message.subject,
            Auction: auction && <To to={`/auctions/${auction}`}>{auction}</To>,
            Participant: participant && nameOf(participant),
            'Vouched for by': authentication ? PROOFS[authentication] : 'Nothing',
            Mailbox: wordsOf(message.mailbox),
            Received: <Time at={message.receivedAt} format="exact" />,
            Read: <Time at={message.readAt} format="exact" />,
            Asks: instruction && INSTRUCTIONS[instruction],
            Decided: decision !== null && (
              <Stamped stamp={decision.decided}>
                {decision.call ? describeCall(decision.call) : decision.reason}
              </Stamped>
            ),
          }}
        />
      </Panel>
      {message.bids && (
        <Panel title="Its bids" flush>
          <BidsTable bids={message.bids} />
        </Panel>
      )}
    </Page>
  );
}

export default function MessagePage() {
  const { id = '' } = useParams();
  const message = useGet('/v1/fallback/messages/{id}', { path: { id } });
  return <Loaded query={message}>{(data) => <MessageView message={data} />}</Loaded>;
}
