import { send, useHasRole, type Schema } from '../../../api';
import { Action, Facts, field, formatDate, Panel, Status, Time } from '../../../kit';
import { BASES, DIRECTIONS, useNames } from '../words';

type Day = Schema<'LinkDay'>;

const NO_FALLBACK =
  'Unnominated long-term rights are curtailed as an emergency, in each direction that has no day-ahead auction.';

function CouplingFailure({ linkDay }: { linkDay: Day }) {
  const { interconnector: link, day, couplingFailed } = linkDay;
  const which = `${useNames().linkOf(link)}, ${formatDate(day)}`;
  const record = (body: { fallbackCancelled: boolean }) =>
    send('post', '/v1/capacity/links/{link}/days/{day}/coupling-failure', {
      path: { link, day },
      body,
    });
  // The keys keep an open dialog from turning into the other, graver one.
  return couplingFailed ? (
    <Action
      key="fallback"
      danger
      label="Hold no fallback auction"
      title={`No fallback auction: ${which}`}
      submit="Curtail the rights"
      consequence={`${NO_FALLBACK} Every participant is told. This cannot be undone.`}
      run={() => record({ fallbackCancelled: true })}
      done="No fallback auction will be held"
    />
  ) : (
    <Action
      key="coupling"
      danger
      label="Record a coupling failure"
      title={`Coupling failure: ${which}`}
      submit="Record it"
      consequence="The day is priced by an explicit fallback auction, and not by the spread. Every participant is told. This cannot be undone."
      fields={{
        fallbackCancelled: field.flag('No fallback auction will be held', { hint: NO_FALLBACK }),
      }}
      run={record}
      done="The coupling failure is recorded"
    />
  );
}

export function Pricing({ linkDay }: { linkDay: Day }) {
  const { pricing, couplingFailed } = linkDay;
  const mayFail =
    useHasRole('trader') &&
    pricing.some(({ basis }) => basis === 'spread' || (couplingFailed && basis !== 'none'));
  return (
    <Panel
      title="Firmness and price basis"
      about="The basis is what unused and curtailed rights earn."
      actions={mayFail && <CouplingFailure linkDay={linkDay} />}
    >
      <Facts
        of={{
          'Firm from': <Time at={linkDay.firmnessDeadline} format="day" />,
          Coupling: couplingFailed && <Status of="failed" />,
          ...Object.fromEntries(
            pricing.map(({ direction, basis }) => [DIRECTIONS[direction], BASES[basis]]),
          ),
        }}
      />
    </Panel>
  );
}
