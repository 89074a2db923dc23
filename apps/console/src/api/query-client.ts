import { QueryClient } from '@tanstack/react-query';
import { Problem } from './problem';

export const queryClient = new QueryClient({
  defaultOptions: {
    queries: {
      networkMode: 'always',
      retry: (failures, error) => failures < 2 && error instanceof Problem && error.outcomeUnknown,
    },
    // By default a write made offline would wait unseen, and be sent when it may be unwanted.
    mutations: { networkMode: 'always' },
  },
});

/** Reads again whatever is on the page, or whatever these kinds of event bear on. */
export function refresh(eventTypes?: readonly string[]): Promise<void> {
  return queryClient.invalidateQueries({
    predicate: ({ meta }) => {
      const prefixes = meta?.refreshOn as readonly string[] | undefined;
      if (!prefixes || !eventTypes) return true;
      return eventTypes.some((type) => prefixes.some((prefix) => type.startsWith(prefix)));
    },
  });
}
