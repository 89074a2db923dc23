import { z } from 'zod';
import { listOf, MAX_VOLUME_MW, parseCase } from '#domain';
import { unique } from '../unique';

export interface CurtailmentHolder {
  participant: string;
  /** Rights whose nomination gate has not closed. */
  openMw: number;
  /** Long-term rights left unnominated at their gate, and not yet resold. */
  lapsedMw: number;
  nominatedMw: number;
  oppositeNominatedMw: number;
}

/** One direction and time unit. */
export interface CurtailmentCase {
  kind: 'curtailment';
  capabilityMw: number;
  holders: CurtailmentHolder[];
}

const mw = z.number().min(0).max(MAX_VOLUME_MW);

const holder = z.strictObject({
  participant: z.string().min(1),
  openMw: mw.int(),
  lapsedMw: mw.int(),
  nominatedMw: mw.int(),
  oppositeNominatedMw: mw.int(),
});

const curtailmentCase = z.strictObject({
  kind: z.literal('curtailment'),
  capabilityMw: mw,
  holders: listOf(holder).superRefine(unique('participant')),
});

export function parseCurtailmentCase(input: unknown): CurtailmentCase {
  return parseCase(curtailmentCase, input);
}
