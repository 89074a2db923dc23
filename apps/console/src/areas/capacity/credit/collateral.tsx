import { send, useHasRole, useList, type Schema } from '../../../api';
import {
  Action,
  field,
  formatMoney,
  Panel,
  Stamped,
  Status,
  Table,
  useParticipants,
} from '../../../kit';
import { choicesOf, useNames } from '../words';

const FORMS = { cash: 'Cash', guarantee: 'Guarantee' } as const;
const half = true;

function Lodge({ participant }: { participant?: string }) {
  return (
    <Action
      primary
      label="Record collateral"
      submit="Record it"
      consequence="It raises the participant’s credit limit at once."
      fields={{
        participant: field.choice('Participant', useParticipants().choices, {
          initial: participant,
        }),
        form: field.choice('Form', choicesOf(FORMS), { half, initial: 'cash' }),
        amount: field.decimal('Amount', { half, unit: '€' }),
        reference: field.text('The bank’s reference', { half }),
        expiresAt: field.instant('Expiry', { half, optional: true }),
      }}
      run={(body) => send('post', '/v1/capacity/collateral', { body })}
      done="The collateral is recorded"
    />
  );
}

function Release({ collateral }: { collateral: Schema<'Collateral'> }) {
  const { id, participant, amount, reference } = collateral;
  const { holderOf } = useNames();
  return (
    <Action
      compact
      danger
      label="Release"
      title={`Release collateral: ${reference}`}
      consequence={`The credit limit of ${holderOf(participant)} falls by ${formatMoney(amount, 'EUR')}. It is refused if obligations would be left unsecured.`}
      fields={{ reason: field.paragraph('Reason') }}
      run={(body) =>
        send('post', '/v1/capacity/collateral/{id}/release', { path: { id: String(id) }, body })
      }
      done="The collateral is released"
    />
  );
}

export function Collateral({ participant }: { participant?: string }) {
  const rows = useList('/v1/capacity/collateral', { query: { participant } });
  const mayRecord = useHasRole('admin', 'analyst');
  const { holder } = useNames();
  return (
    <Panel flush title="Collateral" actions={mayRecord && <Lodge participant={participant} />}>
      <Table
        label="Collateral"
        rows={rows}
        rowKey={(row) => row.id}
        empty="None has been lodged"
        columns={[
          !participant && holder,
          {
            header: 'Form',
            value: (row) => row.form,
            cell: (row) => (
              <>
                {FORMS[row.form]}
                <div className="about change">{row.reference}</div>
              </>
            ),
          },
          { header: 'Amount', unit: '€', value: (row) => row.amount },
          { header: 'Lodged', kind: 'time', wide: true, value: (row) => row.lodged.at },
          { header: 'Expires', kind: 'time', wide: true, value: (row) => row.expiresAt },
          {
            header: 'Status',
            value: (row) => row.status,
            cell: (row) => (
              <div className="change">
                <Status of={row.status} tone={row.status === 'held' ? 'good' : 'neutral'} />{' '}
                {row.released && <Stamped stamp={row.released}>{row.releaseReason}</Stamped>}
              </div>
            ),
          },
          mayRecord && {
            header: 'Actions',
            kind: 'actions',
            cell: (row) => row.status === 'held' && <Release collateral={row} />,
          },
        ]}
      />
    </Panel>
  );
}
