import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { readPages, request } from './requests';
import type { Given, Item, ListPath, PathOf, Reply } from './types';

export interface ReadOptions {
  enabled?: boolean;
  /** Beginnings of the event types that make it stale. By default every event does. */
  refreshOn?: readonly string[];
  pollMs?: number | false;
  /** Goes on showing the last answer while another filter's is read. */
  keepPrevious?: boolean;
  /** It never changes, so it is read once. */
  fixed?: boolean;
}

/** Any reading, kept fresh like the others. */
export function useRead<Data>(
  key: readonly unknown[],
  read: (signal: AbortSignal) => Promise<Data>,
  { enabled, refreshOn, pollMs, keepPrevious, fixed }: ReadOptions = {},
): UseQueryResult<Data> {
  return useQuery<Data>({
    queryKey: key,
    queryFn: ({ signal }) => read(signal),
    enabled,
    staleTime: fixed ? 'static' : 0,
    meta: { refreshOn },
    refetchInterval: pollMs,
    placeholderData: keepPrevious ? keepPreviousData : undefined,
  });
}

export function useGet<P extends PathOf<'get'>>(
  path: P,
  ...[input, options]: Given<'get', P, [options?: ReadOptions]>
): UseQueryResult<Reply<'get', P>> {
  const read = async (signal: AbortSignal) =>
    (await request('get', path, input, { signal })).data as Reply<'get', P>;
  return useRead(['get', path, input ?? {}], read, options);
}

/** Every item of a list. For only its first page, give `useGet` a `limit`. */
export function useList<P extends ListPath>(
  path: P,
  ...[input, options]: Given<'get', P, [options?: ReadOptions]>
): UseQueryResult<Item<P>[]> {
  const read = (signal: AbortSignal) => readPages(path, input, signal) as Promise<Item<P>[]>;
  return useRead(['list', path, input ?? {}], read, options);
}
