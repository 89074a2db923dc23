import type { Instant } from '#domain';
import { ChoiceField, DateField, FlagField, InstantField, Job, ListField } from '#platform';
import { ObjectField, TextField, TextListField, WholeField, type TextFormat } from '#platform';
import { BASE_ADDRESS } from './base-address';
import { BORDERS, ZONES } from './publishers/entsoe-areas';
import { HORIZONS } from './publishers/jao-horizons';

export const FEEDS = ['entsoe', 'elexon', 'jao', 'hmrc', 'elia'] as const;
export type FeedName = (typeof FEEDS)[number];

export const MAX_FETCH_DAYS = 366;

const TOKEN: TextFormat = {
  test: (token) => /^[\w.~+/=-]{8,}$/.test(token),
  expected: '8 or more letters, digits or any of . _ ~ + / = -',
};

const CORRIDOR: TextFormat = {
  test: (corridor) => /^([A-Z\d]{1,12}-)?(GB-[A-Z\d]{2,3}|[A-Z\d]{2,3}-GB)$/.test(corridor),
  expected: 'a corridor to or from GB, such as IF1-FR-GB',
};

function KeysField(table: object, description: string): PropertyDecorator {
  const keys = Object.keys(table);
  const format = {
    test: (key: string) => keys.includes(key),
    expected: `one of: ${keys.join(', ')}`,
  };
  return TextListField({ optional: true, format, description });
}

/** What to fetch. Each field belongs to one feed. */
export class FeedSelection {
  @KeysField(ZONES, 'ENTSO-E: A44') dayAheadZones?: string[];
  @KeysField(ZONES, 'ENTSO-E: A85') imbalanceZones?: string[];
  @KeysField(BORDERS, 'ENTSO-E: A26') nominationLinks?: string[];
  @KeysField(BORDERS, 'ENTSO-E: A31') offeredLinks?: string[];
  @FlagField({ optional: true, description: 'Elexon' }) systemPrices?: boolean;
  @FlagField({ optional: true, description: 'Elexon' }) remit?: boolean;
  @TextListField({ optional: true, format: CORRIDOR, description: 'JAO' }) corridors?: string[];
  @KeysField(HORIZONS, 'JAO') horizons?: string[];
  @FlagField({ optional: true, description: 'JAO' }) bids?: boolean;
}

class FeedSchedule {
  @WholeField({ min: 5, max: 31 * 24 * 60, example: 360 }) everyMinutes!: number;
  @WholeField({ min: 0, max: MAX_FETCH_DAYS - 1, example: 7 }) lookBackDays!: number;
}

/** What is left out stays as it was. */
export class FeedChange {
  @FlagField() enabled!: boolean;
  @TextField({ optional: true, format: BASE_ADDRESS }) baseUrl?: string;
  @TextField({ optional: true, nullable: true, format: TOKEN, description: 'Never shown again' })
  token?: string | null;
  @ObjectField(FeedSelection, { optional: true }) selection?: FeedSelection;
  @ObjectField(FeedSchedule, { optional: true, nullable: true }) schedule?: FeedSchedule | null;
  @WholeField({ optional: true, min: 0, max: 60_000 }) pauseMs?: number;
  @WholeField({ optional: true, min: 1, max: 300_000 }) backOffMs?: number;
  @WholeField({ optional: true, min: 100, max: 600_000 }) timeoutMs?: number;
}

export class FeedSettings {
  @TextField() baseUrl!: string;
  @ObjectField(FeedSelection) selection!: FeedSelection;
  @ObjectField(FeedSchedule, { nullable: true }) schedule!: FeedSchedule | null;
  @WholeField({ description: 'Before each call' }) pauseMs!: number;
  @WholeField({ description: 'Before the first retry. It doubles with each' }) backOffMs!: number;
  @WholeField({ description: 'For a whole reply' }) timeoutMs!: number;
}

export class Feed extends FeedSettings {
  @ChoiceField(FEEDS) feed!: FeedName;
  @FlagField() enabled!: boolean;
  @FlagField() needsToken!: boolean;
  @FlagField() hasToken!: boolean;
  @InstantField({ nullable: true }) nextDueAt!: Instant | null;
  @InstantField({ nullable: true, description: 'Set while it is backing off' })
  quietUntil!: Instant | null;
  @ObjectField(Job, { nullable: true }) lastFetch!: Job | null;
}

export class FeedList {
  @ListField(Feed) items!: Feed[];
  @WholeField({ nullable: true }) next!: null;
}

export class FetchRange {
  @DateField({ description: 'The first UK day' }) from!: string;
  @DateField({ description: 'The last UK day, which is included' }) to!: string;
}
