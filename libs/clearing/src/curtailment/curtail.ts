import assert from 'node:assert/strict';
import { Decimal, type DecimalText } from '#domain';
import type { CurtailmentCase, CurtailmentHolder } from './case';

export interface HolderCut {
  participant: string;
  openCutMw: number;
  lapsedCutMw: number;
  nominatedCutMw: number;
}

export interface CurtailmentResult {
  shortageMw: number;
  holders: HolderCut[];
  working: {
    clause: string;
    /** Open rights and nominations, less opposite nominations. */
    demandMw: number;
    /** Open rights and each holder's net nomination: what the shortage is shared over. */
    curtailableMw: number;
    /** Shown to 6 decimals. The cuts use the exact fraction. */
    ratio: DecimalText;
    netNominatedMw: number[];
  };
}

function netOf({ nominatedMw, oppositeNominatedMw }: CurtailmentHolder): number {
  return Math.max(0, nominatedMw - oppositeNominatedMw);
}

/** Shares a capacity shortage pro rata. Each cut is rounded up, so that the shortage is covered. */
export function curtail({ capabilityMw, holders }: CurtailmentCase): CurtailmentResult {
  let demandMw = 0;
  let curtailableMw = 0;
  for (const holder of holders) {
    demandMw += holder.openMw + holder.nominatedMw - holder.oppositeNominatedMw;
    curtailableMw += holder.openMw + netOf(holder);
  }
  const shortage = Decimal.max(0, new Decimal(demandMw).minus(capabilityMw));
  const partOf = (mw: number): Decimal =>
    shortage.isZero() ? shortage : shortage.times(mw).div(curtailableMw);
  const cutOf = (mw: number): number => partOf(mw).ceil().toNumber();

  const cuts = holders.map((holder) => ({
    participant: holder.participant,
    openCutMw: cutOf(holder.openMw),
    lapsedCutMw: cutOf(holder.lapsedMw),
    nominatedCutMw: cutOf(netOf(holder)),
  }));
  const relievedMw = cuts.reduce((total, cut) => total + cut.openCutMw + cut.nominatedCutMw, 0);
  assert(shortage.lte(relievedMw), 'the cuts cover the shortage');
  return {
    shortageMw: shortage.toNumber(),
    holders: cuts,
    working: {
      clause: 'France-GB Border Specific Annex, sections 7, 8 and 11',
      demandMw,
      curtailableMw,
      ratio: partOf(1).toDecimalPlaces(6).toFixed(),
      netNominatedMw: holders.map(netOf),
    },
  };
}
