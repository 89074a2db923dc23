import { send, useHasRole, useList, type Schema } from '../../../api';
import { Action, field, formatMoney, formatMonth, Money, Panel, Stamped } from '../../../kit';
import { Exact, Status, Table } from '../../../kit';
import { lastMonth } from '../months';
import { usePartyChoices } from '../terms/party-choices';
import { choicesOf, CURRENCY_NAMES, usePartyName, usePayer } from '../words';

function Propose() {
  const { operator, owners, participants } = usePartyChoices();
  return (
    <Action
      primary
      label="Propose a line"
      fields={{
        party: field.choice('Party', [...owners, ...participants], { half: true }),
        issuer: field.choice('Issuer', [operator, ...owners], { initial: 'operator', half: true }),
        month: field.month('Month', { initial: lastMonth(), half: true }),
        currency: field.choice('Currency', choicesOf(CURRENCY_NAMES), { half: true }),
        amount: field.decimal('Amount', { hint: 'Positive where the issuer pays.' }),
        description: field.text('Description', { hint: 'As the invoice is to show it.' }),
        evidence: field.paragraph('Evidence'),
        request: field.number('Request number', {
          optional: true,
          hint: 'Of the refused cancellation whose imbalance cost this is.',
        }),
      }}
      run={(body) => send('post', '/v1/settlement/manual-lines', { body })}
      done="The line waits for an approver"
    />
  );
}

function Decide({ line }: { line: Schema<'ManualLine'> }) {
  const { id, issuer = 'operator', party, amount, currency, description, month } = line;
  const [nameOf, payerOf] = [usePartyName(), usePayer()];
  const path = { id: String(id) };
  const summary = (
    <>
      <strong>{description}</strong>
      <div className="about">
        {nameOf(party)}, {formatMonth(month)}
      </div>
      {payerOf({ issuer, party }, amount)} {formatMoney(new Exact(amount).abs(), currency)} before
      VAT
    </>
  );
  return (
    <>
      <Action
        compact
        label="Reject"
        title="Reject the line"
        consequence="It will join no statement, and cannot be approved later."
        fields={{ reason: field.paragraph('Reason') }}
        run={(body) => send('post', '/v1/settlement/manual-lines/{id}/reject', { path, body })}
        done="The line is rejected"
      >
        {summary}
      </Action>
      <Action
        compact
        primary
        label="Approve"
        title="Approve the line"
        consequence="If the month has a statement, it is run again with this line. Only another line can undo it."
        run={() => send('post', '/v1/settlement/manual-lines/{id}/approve', { path })}
        done="The line is approved"
      >
        {summary}
      </Action>
    </>
  );
}

export function ManualLines() {
  const [nameOf, isAnalyst, isApprover] = [
    usePartyName(),
    useHasRole('analyst'),
    useHasRole('approver'),
  ];
  return (
    <Panel
      flush
      title="Manual lines"
      about="Costs that no formula gives. A positive amount is paid by the issuer."
      actions={isAnalyst && <Propose />}
    >
      <Table
        label="Manual lines"
        rows={useList('/v1/settlement/manual-lines')}
        rowKey={(line) => line.id}
        empty="None has been proposed"
        columns={[
          {
            header: 'Line',
            wrap: true,
            value: (line) => line.description,
            cell: ({ description, evidence, request, proposed }) => (
              <>
                {description}
                {request && ` (request ${request})`}
                <div className="about as-written">{evidence}</div>
                <div className="about">
                  <Stamped stamp={proposed} />
                </div>
              </>
            ),
          },
          {
            header: 'Party',
            wrap: true,
            value: (line) => nameOf(line.party),
            cell: ({ party, issuer = 'operator', month }) => (
              <>
                {nameOf(party)}
                <div className="about">
                  {formatMonth(month)}
                  {issuer !== 'operator' && `, from ${nameOf(issuer)}`}
                </div>
              </>
            ),
          },
          {
            header: 'Amount',
            kind: 'number',
            value: (line) => line.amount,
            cell: ({ amount, currency }) => <Money value={amount} currency={currency} />,
          },
          {
            header: 'Status',
            wrap: true,
            value: (line) => line.status,
            cell: ({ status, decided }) => (
              <>
                <Status of={status} />
                {decided && <Stamped stamp={decided}> {decided.reason}</Stamped>}
              </>
            ),
          },
          isApprover && {
            header: 'Actions',
            kind: 'actions',
            cell: (line) => line.status === 'proposed' && <Decide line={line} />,
          },
        ]}
      />
    </Panel>
  );
}
