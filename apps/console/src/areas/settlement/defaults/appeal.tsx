import { send, useHasRole, type Schema } from '../../../api';
import { Action, Facts, field, formatPrice, Money, Panel, Stamped, Status } from '../../../kit';

type Props = { appeal: Schema<'Appeal'> };

export function AppealStatus({ appeal: { status } }: Props) {
  return <Status of={status} tone={status === 'open' ? 'warn' : undefined} />;
}

export function MakeAppeal({ trade }: { trade: string }) {
  return (
    <Action
      label="Appeal the price"
      submit="Appeal"
      consequence="Only the price can be appealed, never the volume. If it is upheld, the price becomes the next best bid's, less a premium of 10% to the operator."
      fields={{
        obviousError: field.paragraph('Why the price was an obvious error'),
        seriousConsequences: field.paragraph('Its serious financial consequences'),
      }}
      run={(grounds) => send('post', '/v1/settlement/appeals', { body: { trade, ...grounds } })}
      done="The appeal is made"
    />
  );
}

function Decide({ appeal: { id, nextBestPrice, correctedPrice } }: Props) {
  const path = { id: String(id) };
  const reason = field.paragraph('Reason');
  const upholding = {
    primary: true,
    label: 'Uphold',
    title: 'Uphold the appeal',
    consequence: `The trade is repriced${correctedPrice ? ` to ${formatPrice(correctedPrice)}` : ''} for good. If the month has a statement, it is run again.`,
    run: (body: Schema<'Upholding'>) =>
      send('post', '/v1/settlement/appeals/{id}/uphold', { path, body }),
    done: 'The appeal is upheld',
  };
  const stated = field.decimal('Next best price', {
    unit: '£/MWh',
    hint: "The auction's bids have none, so state one.",
  });
  return (
    <>
      <Action
        label="Reject"
        title="Reject the appeal"
        consequence="The traded price stands, and the counterparty is shown your reason."
        fields={{ reason }}
        run={(body) => send('post', '/v1/settlement/appeals/{id}/reject', { path, body })}
        done="The appeal is rejected"
      />
      {nextBestPrice === null ? (
        <Action {...upholding} fields={{ reason, nextBestPrice: stated }} />
      ) : (
        <Action {...upholding} fields={{ reason }} />
      )}
    </>
  );
}

export function AppealPanel({ appeal }: Props) {
  const { status, decided } = appeal;
  const isApprover = useHasRole('approver');
  const price = (value: string | null) => value !== null && <Money value={value} per="MWh" />;
  return (
    <Panel
      title={
        <>
          Appeal for Manifest Error <AppealStatus appeal={appeal} />
        </>
      }
      actions={isApprover && status === 'open' && <Decide appeal={appeal} />}
    >
      <Facts
        of={{
          'Traded price': price(appeal.tradedPrice),
          'Next best price': price(appeal.nextBestPrice),
          [status === 'upheld' ? 'Corrected price' : 'Price if upheld']: price(
            appeal.correctedPrice,
          ),
          'The error': <span className="as-written">{appeal.obviousError}</span>,
          Consequences: <span className="as-written">{appeal.seriousConsequences}</span>,
          Made: <Stamped stamp={appeal.made} />,
          Decision: decided ? <Stamped stamp={decided}>{decided.reason}</Stamped> : undefined,
        }}
      />
    </Panel>
  );
}
