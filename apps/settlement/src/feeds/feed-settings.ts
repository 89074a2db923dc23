import { DAY_MS, msOf, pathOf, type Fault } from '#domain';
import type { Draft } from '#platform';
import { isLoopback } from './base-address';
import { MAX_FETCH_DAYS, type FeedChange, type FeedSettings, type FetchRange } from './feed.dto';
import type { FeedRecord } from './feed.entity';
import { PUBLISHERS } from './publishers/publishers';

export function settingsOf({ feed, settings }: FeedRecord): FeedSettings {
  const { baseUrl, selection, pauseMs } = PUBLISHERS[feed];
  const waits = { pauseMs, backOffMs: 5000, timeoutMs: 120_000 };
  return settings ?? { baseUrl, selection, schedule: null, ...waits };
}

export function changeFaults(record: FeedRecord, draft: Draft<FeedChange>): Fault[] {
  const publisher = PUBLISHERS[record.feed];
  const { token, selection = {} } = draft.sound;
  const { baseUrl, pauseMs } = { ...settingsOf(record), ...draft.sound };
  const foreign = [
    ...Object.keys(selection)
      .filter((name) => !(name in publisher.selection))
      .map((name) => pathOf('selection', name)),
    ...(token && !publisher.token ? ['token'] : []),
  ];
  const faults = foreign.map((path) => {
    return { path, code: 'unknown-field', message: `is not a setting of ${publisher.title}` };
  });
  const isUnread = draft.isFaulty('pauseMs') || draft.isFaulty('baseUrl');
  if (isUnread || pauseMs >= publisher.pauseMs || isLoopback(baseUrl)) return faults;
  const message = `must be at least ${publisher.pauseMs}, except on loopback`;
  return [...faults, { path: 'pauseMs', code: 'too-low', message }];
}

export function rangeFaults({ from, to }: Partial<FetchRange>): Fault[] {
  if (from === undefined || to === undefined) return [];
  if (to < from) return [{ path: 'to', code: 'out-of-range', message: 'must not be before from' }];
  if (msOf(to) - msOf(from) < MAX_FETCH_DAYS * DAY_MS) return [];
  const message = `must leave at most ${MAX_FETCH_DAYS} days in one fetch`;
  return [{ path: 'to', code: 'interval-too-long', message }];
}
