import { useMemo } from 'react';
import { useGet, useHasRole } from '../../../api';
import type { Reading } from '../../../kit';
import type { Auction } from '../words';
import { runOf, type Clearing, type Run } from './run';

export const STANDINGS = {
  provisional: 'Provisional',
  final: 'Final',
  superseded: 'Superseded',
  void: 'Out of date',
} as const;

export function useMaySeeBids(): boolean {
  return useHasRole('trader', 'auditor');
}

export function useRun({ id, lots }: Auction, clearing: Clearing): Reading<Run> {
  const enabled = useMaySeeBids();
  const input = { path: { id }, query: { clearing: clearing.clearing } };
  const {
    data: evidence,
    error,
    refetch,
  } = useGet('/v1/auctions/{id}/evidence', input, { enabled, fixed: true });
  const data = useMemo(
    () => (evidence || !enabled ? runOf(clearing, lots, evidence) : undefined),
    [clearing, lots, evidence, enabled],
  );
  return { data, error, refetch };
}
