import { send, useHasRole } from '../../../api';
import { Action, Exact, field, formatMoney, Status } from '../../../kit';
import type { Statement } from '../shapes';
import { currenciesOf, usePartyName, usePayer } from '../words';

export function StatementStatus({ statement: { status, blocked } }: { statement: Statement }) {
  if (status === 'preliminary' && blocked) return <Status of="blocked" />;
  return <Status of={status} tone={status === 'invoiced' ? 'good' : undefined} />;
}

function Summary({ statement }: { statement: Statement }) {
  const [nameOf, payerOf] = [usePartyName(), usePayer()];
  const { subject, party, revision, totals } = statement;
  return (
    <>
      <strong>{subject}</strong>
      <div className="about">
        {nameOf(party)}, revision {revision}
      </div>
      {currenciesOf(statement).map((currency) => (
        <div key={currency}>
          {payerOf(statement, totals[currency])}{' '}
          {formatMoney(new Exact(totals[currency]).abs(), currency)} before VAT
        </div>
      ))}
    </>
  );
}

/** The step that the reader can take a statement on by, if any. */
export function NextStep({ statement, compact }: { statement: Statement; compact?: boolean }) {
  const [isAnalyst, isApprover] = [useHasRole('analyst'), useHasRole('approver')];
  const { id, status, blocked, shadow } = statement;
  const input = { path: { id } };
  const shared = { compact, primary: true, children: <Summary statement={statement} /> };
  if (blocked) return null;
  if (status === 'preliminary' && isAnalyst) {
    return (
      <Action
        {...shared}
        label="Review"
        submit="Pass for approval"
        consequence="You confirm that you have checked it. Another person must then approve it."
        run={() => send('post', '/v1/settlement/statements/{id}/review', input)}
        done="Passed for approval"
      />
    );
  }
  if (status === 'reviewed' && isApprover) {
    return (
      <Action
        {...shared}
        label="Approve"
        consequence={`The party is told. ${shadow ? 'A shadow statement is never invoiced.' : 'An analyst can then invoice it.'}`}
        run={() => send('post', '/v1/settlement/statements/{id}/approve', input)}
        done="The statement is approved"
      />
    );
  }
  if (status !== 'approved' || !isAnalyst || shadow) return null;
  return (
    <Action
      {...shared}
      label="Invoice"
      submit="Issue"
      consequence="Each currency gets a numbered invoice, or a note for the difference from an earlier one. An issued document can never be changed."
      run={() => send('post', '/v1/settlement/statements/{id}/invoice', input)}
      done={({ invoices }) =>
        invoices.length > 0
          ? `Issued ${invoices.map(({ number }) => number).join(' and ')}`
          : 'Nothing is owed, so nothing was issued'
      }
    />
  );
}

export function ReturnStatement({ statement: { id, status } }: { statement: Statement }) {
  if (!useHasRole('approver') || (status !== 'reviewed' && status !== 'approved')) return null;
  return (
    <Action
      label="Return"
      title="Return it for review"
      consequence="It becomes preliminary, and must be reviewed and approved again. Only staff see your reason."
      fields={{ reason: field.paragraph('Reason') }}
      run={(body) => send('post', '/v1/settlement/statements/{id}/return', { path: { id }, body })}
      done="Returned for review"
    />
  );
}
