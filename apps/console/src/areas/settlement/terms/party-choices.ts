import { useLinks, useParticipants } from '../../../kit';

export function usePartyChoices() {
  const [links, participants] = [useLinks(), useParticipants()];
  return {
    operator: { value: 'operator', label: 'The operator' },
    owners: links.all.map(({ code, name }) => ({
      value: `owner:${code}`,
      label: `${name}'s owner`,
    })),
    participants: participants.all.map(({ code, name }) => ({
      value: `participant:${code}`,
      label: name,
    })),
  };
}
