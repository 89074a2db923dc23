import { Entity } from 'typeorm';
import type { FlowDirection } from '#domain';
import { Stored, type Stamp } from '#platform';

/** What has befallen one link's CET day. An ordinary day needs no row until it is stated. */
@Entity({ schema: 'acp', name: 'rights_days' })
export class DayRecord {
  @Stored('text', { primary: true }) interconnector!: string;
  @Stored('date', { primary: true }) day!: string;
  @Stored('boolean') couplingFailed!: boolean;
  @Stored('text', { array: true }) fallbackCancelled!: FlowDirection[];
  @Stored('jsonb') cancelledGates!: Partial<Record<string, Stamp & { reason: string }>>;
  /** Of what the back office was last told. */
  @Stored('text', { nullable: true }) statedSha256!: string | null;
}

export function ordinaryDay(interconnector: string, day: string): DayRecord {
  const untroubled = { couplingFailed: false, fallbackCancelled: [], cancelledGates: {} };
  return { interconnector, day, ...untroubled, statedSha256: null };
}
