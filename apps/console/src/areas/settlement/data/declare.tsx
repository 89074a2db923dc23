import { Group } from '@mantine/core';
import { send, useHasRole } from '../../../api';
import { Action, field, useLinks } from '../../../kit';
import { listField } from '../list-field';
import { intervalOfMonth } from '../months';
import { choicesOf, DIRECTIONS, SPARSE_SOURCES } from '../words';

const DECISIONS = [
  { value: 'limit', label: 'Limits that NESO set' },
  { value: 'none', label: 'Not restrictions by NESO' },
] as const;

/** What an analyst can state where the data cannot speak for itself. */
export function Declare({ link, month }: { link?: string; month: string }) {
  const links = useLinks();
  if (!useHasRole('analyst')) return null;
  const { start, end } = intervalOfMonth(month);
  const scope = {
    interconnector: field.choice('Interconnector', links.choices, { initial: link }),
    start: field.instant('From', { initial: start }),
    end: field.instant('Until', { initial: end }),
  };
  const finding = {
    direction: field.choice('Direction', choicesOf(DIRECTIONS), {
      optional: true,
      placeholder: 'Both',
    }),
    reason: field.text('Reason'),
  };
  const shared = { submit: 'Declare', done: 'Declared, and the owner is told' };
  return (
    <Group gap="xs">
      <Action
        {...shared}
        label="Agree days"
        title="Agree the days for method 4b"
        fields={{
          ...scope,
          days: {
            ...field.text('CET days', { placeholder: '2027-02-01, 2027-02-02' }),
            read: listField('CET days').read,
          },
          ...finding,
        }}
        run={({ days = [], ...rest }) =>
          send('post', '/v1/settlement/declarations/agreed-days', { body: { ...rest, days } })
        }
      >
        Where the 31 days before a period had no auction, its median is taken over later days that
        are agreed with the owner.
      </Action>
      <Action
        {...shared}
        label="Decide on limits"
        fields={{ ...scope, are: field.choice('They are', DECISIONS), ...finding }}
        run={({ are, ...rest }) =>
          send('post', '/v1/settlement/declarations/limit-decision', {
            body: { ...rest, restriction: are === 'limit' },
          })
        }
      >
        NESO&apos;s values that give no reason are not counted until you decide what they are.
      </Action>
      <Action
        {...shared}
        primary
        label="Mark complete"
        title="Mark sources complete"
        consequence="In this time, no row in these sources will mean that there was none. Read the imports' warnings first: a row that was left out is no row."
        fields={{
          ...scope,
          sources: field.choices('Sources', choicesOf(SPARSE_SOURCES), {
            hint: 'Method 4b also needs the intraday results of the 31 days before its period.',
          }),
        }}
        run={(body) => send('post', '/v1/settlement/declarations/completeness', { body })}
      />
    </Group>
  );
}
