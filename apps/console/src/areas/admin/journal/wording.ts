import { nameOfPath, useHasRole, useList, type Role, type Schema } from '../../../api';
import {
  formatDate,
  formatDuration,
  formatMoney,
  formatMw,
  formatTime,
  ROLE_NAMES,
  useLinks,
  useParticipants,
  useZone,
} from '../../../kit';
import { useEventKinds } from '../../account/event-choice';
import { useMemberships } from '../../account/memberships';
import { SENTENCES } from './sentences';

export type Entry = Omit<Schema<'JournalEntry'>, 'data'> & { data: Data };
type Data = Record<string, unknown>;

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;
const INSTANT = /^\d{4}-\d\d-\d\dT[\d:.]+Z$/;
const DATE = /^\d{4}-\d\d-\d\d$/;
/** What an entry is about, where it has no sentence of its own. */
const SUBJECTS = [
  'participant',
  'auction',
  'interconnector',
  'statement',
  'name',
  'day',
  'status',
  'reason',
];

function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Puts entries into words, with names for their codes. */
export function useWording() {
  const zone = useZone();
  const { titleOf } = useEventKinds();
  const [participants, links, organisations] = [useParticipants(), useLinks(), useMemberships()];
  const seesKeys = { enabled: useHasRole('admin', 'auditor'), refreshOn: ['api-key.'] };
  const keys = useList('/v1/api-keys', {}, seesKeys).data;
  const keyName = (id: unknown) => keys?.find((key) => key.id === id)?.name;
  const isBareId = (value: unknown) =>
    typeof value === 'string' && UUID.test(value) && !keyName(value);

  function textInWords(name: string, text: string, within: Data): string {
    if (INSTANT.test(text)) return formatTime(text, zone);
    if (DATE.test(text)) return formatDate(text);
    if (/^(participant|sender|receiver)$/.test(name)) return participants.nameOf(text);
    if (/^interconnectors?$/.test(name)) return links.nameOf(text);
    if (/^(party|organisation)$/.test(name)) return organisations.nameOf(text);
    if (name === 'role' && text in ROLE_NAMES) return ROLE_NAMES[text as Role];
    if (/^(total|amount|outstanding)$/.test(name) && typeof within.currency === 'string') {
      return formatMoney(text, within.currency);
    }
    if (/^(type|kind|status|through)$/.test(name)) return text.replaceAll('-', ' ');
    return keyName(text) ?? text;
  }

  function inWords(name: string, value: unknown, within: Data): string {
    if (value === null || value === undefined) return 'none';
    if (typeof value === 'boolean') return value ? 'yes' : 'no';
    if (typeof value === 'string') return textInWords(name, value, within);
    if (typeof value === 'number') {
      if (name.endsWith('Seconds')) return formatDuration(value * 1000);
      return name.endsWith('Mw') ? formatMw(value) : String(value);
    }
    if (Array.isArray(value)) {
      const joiner = typeof value[0] === 'object' ? '\n' : ', ';
      const items = value.filter((item) => !isBareId(item));
      return items.map((item) => inWords(name, item, within)).join(joiner) || 'none';
    }
    const { path, from, to } = value as Data;
    if (name === 'changes' && typeof path === 'string') {
      const [before, after] = [from, to].map((side) => inWords(path, side, within));
      return `${nameOfPath(path).toLowerCase()} from ${String(before)} to ${String(after)}`;
    }
    return factsOf(value as Data)
      .map(([label, text]) => `${label}: ${text}`)
      .join('; ');
  }

  function factsOf(data: Data): [string, string][] {
    return Object.entries(data)
      .filter(([, value]) => !isBareId(value))
      .map(([name, value]) => [
        nameOfPath(name).replace(/\b(gtma|ntc|totp|id)\b/gi, (word) => word.toUpperCase()),
        inWords(name, value, data),
      ]);
  }

  function sentenceOf({ type, data }: Entry): string {
    const has = (name: string) =>
      data[name] !== undefined && data[name] !== null && !isBareId(data[name]);
    const told = (name: string) => inWords(name, data[name], data).replaceAll('\n', '; ');
    const sentence = SENTENCES[type];
    const names = sentence?.match(/(?<={)\w+(?=})/g) ?? [];
    if (sentence && names.every(has)) {
      return capitalised(sentence.replace(/{(\w+)}/g, (_, name: string) => told(name)));
    }
    const subjects = SUBJECTS.filter(has).map(told).join(', ');
    return subjects ? `${titleOf(type)}: ${subjects}` : titleOf(type);
  }

  function actorOf({ actor }: Entry): string {
    if (!actor) return 'Tieline';
    const { name, keyId, person } = actor;
    if (person?.id === keyId) return name;
    return person ? `${name} (key of ${person.name})` : `${name} (key)`;
  }

  return { sentenceOf, factsOf, actorOf, organisationName: organisations.nameOf };
}
