import type { Schema } from '../../api';
import { field, useLinks, type Field } from '../../kit';

function listField(label: string, hint: string, initial: readonly string[] = []): Field<string[]> {
  const text = field.text(label, { optional: true, hint, initial: initial.join(', ') });
  return { ...text, read: (held, zone) => text.read(held, zone)?.match(/[^\s,;]+/g) ?? [] };
}

export function useParticipantFields(participant?: Schema<'Participant'>) {
  return {
    name: field.text('Name', { initial: participant?.name }),
    interconnectors: field.choices('Interconnectors it may trade on', useLinks().choices, {
      initial: participant?.interconnectors,
    }),
    emailDomains: listField(
      'Email domains',
      'Bids by email are taken only from these. Separate them with commas.',
      participant?.emailDomains,
    ),
    fallbackAddresses: listField(
      'Fallback addresses',
      'Where requirements and results go when an auction runs by email.',
      participant?.fallbackAddresses,
    ),
  };
}
