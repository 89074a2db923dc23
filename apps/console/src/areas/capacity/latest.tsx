import { Button } from '@mantine/core';
import { useState } from 'react';
import { useRead, type Input, type Item } from '../../api';
import { readPages, request } from '../../api/requests';
import type { ListPath } from '../../api/types';

const SHOWN_AT_FIRST = 100;

type Query<P> = Input<'get', P> extends { query?: infer Q } ? Q : never;

/** The newest items of a list that grows every day, and a footer that offers the rest. */
export function useLatest<P extends ListPath>(path: P, query: Query<P> & object, named?: object) {
  const [wantsAll, setWantsAll] = useState(false);
  const read = async (signal: AbortSignal) => {
    if (wantsAll)
      return {
        items: (await readPages(path, { path: named, query }, signal)) as Item<P>[],
        next: null,
      };
    const first = { path: named, query: { ...query, limit: SHOWN_AT_FIRST } };
    return (await request('get', path, first, { signal })).data as {
      items: Item<P>[];
      next: number | null;
    };
  };
  const { data, error, refetch } = useRead(['latest', path, named, query, wantsAll], read);
  const more = typeof data?.next === 'number' && (
    <div className="panel-foot">
      <span className="about">These are the latest {SHOWN_AT_FIRST}.</span>
      <Button variant="default" onClick={() => setWantsAll(true)}>
        Show all
      </Button>
    </div>
  );
  return { rows: { data: data?.items, error, refetch }, more };
}
