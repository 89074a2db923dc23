import { useQueries } from '@tanstack/react-query';
import { use } from 'react';
import { useSession } from '../api';
import { AreasContext, type Task } from './area';

/** Some fall due with no event to say so. */
const POLL_MS = 30_000;

const dueMs = ({ dueAt }: Task) => (dueAt ? Date.parse(dueAt) : Number.MAX_SAFE_INTEGER);

/** Every area's things to do, the soonest due first. One area's failure hides no other's. */
export function useTasks() {
  const me = useSession();
  const results = useQueries({
    queries: use(AreasContext).flatMap(({ tasks }, area) => {
      if (!me || !tasks?.roles.includes(me.role)) return [];
      const queryFn = async () =>
        (await tasks.read(me)).map((task) => ({ ...task, key: `${area}:${task.key}` }));
      return [
        { queryKey: ['tasks', area], queryFn, refetchInterval: POLL_MS, structuralSharing: false },
      ];
    }),
  });
  return {
    tasks: results.flatMap(({ data }) => data ?? []).sort((a, b) => dueMs(a) - dueMs(b)),
    isPending: results.some(({ isPending }) => isPending),
    error: results.find(({ error }) => error)?.error,
  };
}
