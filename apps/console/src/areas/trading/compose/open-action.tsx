import { useNavigate } from 'react-router';
import { send, type Schema } from '../../../api';
import { Action, countOf, Facts, field, formatMw, Period } from '../../../kit';
import { sidesOf, spanOf, totalMw } from '../words';

type Requirement = Schema<'Requirement'>;

/** Procurement Framework 6.4. The server holds the rule, and this only tells the trader of it. */
const shortestWindowMinutes = (lots: number) => 10 + 10 * Math.ceil(lots / 5);

export function OpenAction(props: {
  requirement: Requirement;
  disabled: boolean;
  onRefused: (error: unknown) => void;
  onOpened: () => void;
}) {
  const navigate = useNavigate();
  const { lots, limits = [], bidDeadline } = props.requirement;
  const shortest = shortestWindowMinutes(lots.length);
  return (
    <Action
      primary
      label="Review and open"
      title="Open the auction"
      submit="Open the auction"
      disabled={props.disabled}
      consequence="Every participant is told at once, and the requirement is published. Until the deadline a lot can change only in volume, and none can ever be added."
      fields={{
        windowMinutes: field.number('Bidding window', {
          optional: true,
          half: true,
          unit: 'minutes',
          placeholder: String(shortest),
        }),
        bidDeadline: field.instant('Or a Bid Deadline', {
          optional: true,
          half: true,
          initial: bidDeadline,
        }),
        shortWindowReason: field.text(`Reason for a window under ${shortest} minutes`, {
          optional: true,
        }),
        gateClosure: field.instant('Gate closure', {
          optional: true,
          hint: 'Results are then due 10 minutes before it.',
        }),
        test: field.flag('This is a test auction', {
          hint: 'It admits participants not yet registered, and is never published or settled.',
        }),
      }}
      run={(timing) =>
        send('post', '/v1/auctions', { body: { lots, limits, ...timing } }).catch(
          (error: unknown) => {
            props.onRefused(error);
            throw error;
          },
        )
      }
      onDone={({ id }) => {
        props.onOpened();
        return navigate(`/auctions/${id}`);
      }}
    >
      {lots.length > 0 && (
        <Facts
          of={{
            Requirement: `${sidesOf(lots)} ${formatMw(totalMw(lots, (lot) => lot.volumeMw))} in ${countOf(lots.length, 'lot')}`,
            Delivery: <Period of={spanOf(lots)} />,
            Limits: limits.length > 0 && countOf(limits.length, 'limit'),
          }}
        />
      )}
    </Action>
  );
}
