import { send, type Schema } from '../../api';
import { Action, Do, field } from '../../kit';

export function ReadMailNow() {
  return <Do label="Read the mail now" run={() => send('post', '/v1/fallback/mail-checks')} />;
}

/** Procurement Framework 11.2 and 11.3. */
export function SwitchToEmail({ id }: { id: string }) {
  return (
    <Action
      label="Switch to email"
      consequence="Every participant is emailed the requirement, with this reason, and may bid by reply. Results will become trades only when their winners confirm them."
      fields={{ reason: field.paragraph('Reason') }}
      run={(body) => send('post', '/v1/auctions/{id}/fallback', { path: { id }, body })}
      done="The requirement is going out by email"
    />
  );
}

export function RecordOutage({ id }: { id: string }) {
  return (
    <Action
      danger
      label="Go on without the mailbox"
      consequence="The auction can then be cleared, although bids that came in time may lie unread."
      fields={{ reason: field.paragraph('Reason') }}
      run={(body) => send('post', '/v1/auctions/{id}/mail-outage', { path: { id }, body })}
      done="The outage is recorded"
    />
  );
}

const FATES = [
  { value: 'continue-on-platform', label: 'Continues on the platform, and later mail is refused' },
  { value: 'finish-by-email', label: 'Finishes by email' },
  { value: 'cancel', label: 'Is cancelled' },
] as const;

/** Procurement Framework 12.7-12.9. */
export function AnnounceRestoration({ hasAuction }: { hasAuction: boolean }) {
  const note = field.paragraph('Note to participants', { optional: true });
  const step = {
    label: 'Announce restoration',
    consequence: 'Every participant is told, by email and here, that the platform is back.',
    run: (body: Schema<'Restoration'>) => send('post', '/v1/fallback/restoration', { body }),
    done: 'Participants are being told',
  };
  if (!hasAuction) return <Action {...step} fields={{ note }} />;
  return (
    <Action
      {...step}
      fields={{ auction: field.choice('The auction that runs by email', FATES), note }}
    />
  );
}
