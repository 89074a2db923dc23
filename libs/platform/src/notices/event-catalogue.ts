import { STAFF, type Fault, type Role } from '#domain';
import type { FieldOptions } from '../validation/field';
import { FlagField, TextField, TextListField } from '../validation/fields';
import { EVERY_EVENT } from './event-choice';
import { EVENT_TITLES, SUGGESTED_EVENTS, type Hearers } from './event-titles';
import { sentenceOf } from './wording/phrases';

export class EventKind {
  @TextField({ example: 'auction.opened' }) type!: string;
  @TextField({ example: 'Auction opened' }) title!: string;
  @TextField({ example: 'Trade auctions' }) group!: string;
  @FlagField({ description: 'A good first choice for email' }) suggested!: boolean;
}

const CATALOGUE = new Map(
  Object.entries(EVENT_TITLES).flatMap(([group, events]) =>
    Object.entries<readonly [string, Hearers]>(events).map(
      ([type, [title, hearers]]) => [type, { type, title, group, hearers }] as const,
    ),
  ),
);

export function titleOf(type: string): string {
  return CATALOGUE.get(type)?.title ?? sentenceOf(type);
}

/** What a role can be told of. Whether it is told of any one entry is that entry's audience. */
export function catalogueFor(role: Role): EventKind[] {
  return [...CATALOGUE.values()]
    .filter(({ hearers }) => STAFF.includes(role) || hearers.includes(role))
    .map(({ hearers, ...kind }) => ({ ...kind, suggested: SUGGESTED_EVENTS.has(kind.type) }));
}

export function EventChoiceField(options: FieldOptions = {}): PropertyDecorator {
  const description = `Types from /v1/event-types, or "${EVERY_EVENT}" for all`;
  return TextListField({ ...options, max: 500, description, example: ['auction.opened'] });
}

export function eventChoiceFaults(
  at: string,
  choice: readonly string[] | undefined,
  role: Role,
): Fault[] {
  const known = new Set([EVERY_EVENT, ...catalogueFor(role).map(({ type }) => type)]);
  return (choice ?? []).flatMap((type, index) => {
    if (known.has(type)) return [];
    const path = `${at}[${index}]`;
    return CATALOGUE.has(type)
      ? { path, code: 'not-for-this-role', message: `is never sent to the role ${role}` }
      : { path, code: 'unknown-event', message: 'is not a type of event: see /v1/event-types' };
  });
}
