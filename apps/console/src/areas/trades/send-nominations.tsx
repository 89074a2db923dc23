import { send, useMe, type Schema } from '../../api';
import {
  Action,
  Callout,
  field,
  FileDrop,
  Refused,
  useLinks,
  useParticipants,
  useWrite,
} from '../../kit';
import { FLOWS } from './sides';

const summaryOf = ({ added, restated, unchanged }: Schema<'NominationsTaken'>) =>
  `Nominations added: ${added}, restated: ${restated}, unchanged: ${unchanged}`;

/** An owner is confined to its own link. */
function useLinkField() {
  const own = useMe().interconnector;
  const choices = useLinks().choices.filter(({ value }) => !own || value === own);
  return field.choice('Link', choices, { initial: own, half: true });
}

export function AddNomination() {
  const { choices } = useParticipants();
  const isOwner = useMe().role === 'owner';
  const places = [
    { value: 'gb', label: 'The GB side' },
    { value: 'reference-point', label: 'The link’s reference point' },
  ] as const;
  return (
    <Action
      label="Add a nomination"
      fields={{
        participant: isOwner
          ? field.text('Participant’s code')
          : field.choice('Participant', choices),
        interconnector: useLinkField(),
        direction: field.choice('Direction', FLOWS, { half: true }),
        start: field.instant('From', { half: true }),
        end: field.instant('Until', { half: true }),
        volumeMw: field.number('Volume', { unit: 'MW', half: true }),
        measuredAt: field.choice('Measured at', places, { initial: 'gb', half: true }),
        madeAt: field.instant('Made at', {
          hint: 'Only what was nominated after an auction opened delivers its trades',
        }),
      }}
      run={(nomination) => send('post', '/v1/nominations', { body: { nominations: [nomination] } })}
      done={summaryOf}
    />
  );
}

export function MarkComplete() {
  return (
    <Action
      danger
      label="Mark days complete"
      consequence="On these days, a trade with no nomination will count as not delivered, and a default case will open. A day cannot be unmarked, but a late nomination still counts."
      fields={{
        interconnector: { ...useLinkField(), half: false },
        from: field.date('First day', { half: true }),
        to: field.date('Last day', { half: true }),
      }}
      run={(body) => send('post', '/v1/nominations/completeness', { body })}
      done="The days are marked complete"
    />
  );
}

export function NominationsFile() {
  const upload = useWrite((body: File) => send('post', '/v1/nominations/file', { body }));
  const taken = upload.data;
  return (
    <>
      <FileDrop label="Choose a file of nominations" busy={upload.isPending} onFile={upload.mutate}>
        With the columns Participant, Interconnector, Direction, Start Time, End Time, Volume (MW),
        Made At and Measured At (gb or reference-point).
      </FileDrop>
      <Refused error={upload.error} />
      {taken && (
        <Callout tone={taken.warnings.length > 0 ? 'warn' : 'good'} title={summaryOf(taken)}>
          {taken.warnings.join(' ')}
        </Callout>
      )}
    </>
  );
}
