import { useNavigate } from 'react-router';
import { send, useMe, type Schema } from '../../../api';
import { Action, field } from '../../../kit';
import { addressOf } from '../addresses';
import { useLines } from '../reads';
import type { Line, Statement } from '../shapes';
import { choicesOf, DIRECTIONS } from '../words';

interface Props {
  statement: Statement;
  /** Fills in what is disputed. */
  line?: Line;
}

const GROUNDS = {
  reason: field.text('Reason', { placeholder: 'In one sentence' }),
  evidence: field.paragraph('Evidence', { hint: 'You can add files on the next page.' }),
};

function useRaising({ id }: Statement) {
  const navigate = useNavigate();
  return {
    label: 'Dispute',
    submit: 'Raise the dispute',
    consequence:
      'An analyst will assess it, and an approver decide. It does not hold up the invoice or its payment.',
    run: (body: Schema<'Claim'>) =>
      send('post', '/v1/settlement/statements/{id}/disputes', { path: { id }, body }),
    done: 'The dispute is raised',
    onDone: (dispute: Schema<'Dispute'>) => navigate(addressOf.dispute(dispute.id)),
  };
}

function DisputeTrade({ statement, line }: Props) {
  const { data: lines = [] } = useLines(statement.id);
  const trades = [...new Set(lines.flatMap(({ trade }) => trade ?? []))];
  const choices = trades.map((value) => ({ value, label: value }));
  return (
    <Action
      {...useRaising(statement)}
      title="Dispute a trade"
      fields={{ trade: field.choice('Trade', choices, { initial: line?.trade }), ...GROUNDS }}
    />
  );
}

function DisputePeriods({ statement, line }: Props) {
  const direction = field.choice('Direction', choicesOf(DIRECTIONS), { initial: line?.direction });
  return (
    <Action
      {...useRaising(statement)}
      title="Dispute one period, or several in a row"
      fields={{
        start: field.instant('From', { initial: line?.start }),
        end: field.instant('Until', { initial: line?.end }),
        direction,
        ...GROUNDS,
      }}
    />
  );
}

export function RaiseDispute(props: Props) {
  const { kind, party, status } = props.statement;
  if (useMe().organisation !== party || kind === 'icf' || status === 'superseded') return null;
  return kind === 'trades' ? <DisputeTrade {...props} /> : <DisputePeriods {...props} />;
}
