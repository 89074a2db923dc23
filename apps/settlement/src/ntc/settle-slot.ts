import assert from 'node:assert/strict';
import type { Currency } from '#domain';
import { CAPACITY_TYPES, pictureOf, valuePeriod } from '#valuation';
import type { BlockedNtcLine, CapacityType, Cut, NtcInputs, NtcLine } from '#valuation';
import type { NtcPeriod, NtcStage } from '#valuation';
import type { Gate } from '../agreements/agreement.dto';
import { sentencesOf, type Gap } from '../market-data/lookup';
import { spreadInputs } from '../market-data/zone-prices';
import type { LineSource, NewLine } from '../statements/statement.dto';
import { couplingInputs } from './inputs/coupling';
import { auctionInputs } from './inputs/explicit-auction';
import { Inquiry, type Slot } from './inputs/inquiry';
import { limitsOf } from './inputs/limits';
import type { LinkMonthData } from './inputs/link-month-data';
import { accessRulesInputs, imbalanceIn } from './inputs/prices';
import { stagesOf } from './inputs/stages';

export interface SettledSlot {
  slot: Slot;
  lines: NewLine[];
  gaps: Gap[];
  /** For the statement's case. None where NESO set no limit, or where a line is blocked. */
  period?: NtcPeriod;
  /** What `valuePeriod` gave for it. */
  valued?: (NtcLine | BlockedNtcLine)[];
}

interface Need {
  gate: Gate;
  stage: NtcStage;
  capacity: CapacityType;
  cut: Cut;
  currency: Currency;
}

const METHOD_NAMES = {
  '1': 'allocated capacity, before the firmness deadline',
  '2.1': 'unallocated capacity, by a rerun of the coupling',
  '2.2': 'unallocated capacity, at the market spread',
  '3': 'allocated capacity, at imbalance prices',
  '4a': 'unallocated capacity, by auction revenue',
  '4b': 'unallocated capacity, at the median auction price',
};

/** Step B, for one line, by Tables 1 and 2. */
function gather(inquiry: Inquiry, { gate, stage, capacity, cut, currency }: Need): NtcInputs {
  const { ntc, sources } = inquiry.data.terms;
  if (capacity === 'allocated') {
    if (gate.stage === 'day-ahead') return accessRulesInputs(inquiry, gate);
    const end = currency === 'GBP' ? 'gb' : 'remote';
    return { [`${end}Imbalance`]: imbalanceIn(inquiry, end) };
  }
  if (ntc.regime === 'explicit' && gate.stage === 'intraday') return auctionInputs(inquiry, gate);
  return ntc.regime === 'implicit' && sources.coupling !== 'none'
    ? couplingInputs(inquiry, gate, stage, cut.restrictedMw)
    : spreadInputs(inquiry, gate);
}

function needsOf({ data, slot }: Inquiry, stages: readonly NtcStage[]): Need[] {
  return pictureOf(data.terms.ntc, stages).flatMap((cuts, index) => {
    const [gate, stage] = [slot.gates[index], stages[index]];
    assert(gate && stage, 'Every gate is a stage');
    return CAPACITY_TYPES.filter((capacity) => cuts[capacity].nesoMw > 0).flatMap((capacity) => {
      const isImbalance = capacity === 'allocated' && gate.stage === 'intraday';
      const currencies: Currency[] = isImbalance ? ['GBP', 'EUR'] : ['EUR'];
      return currencies.map((currency) => ({
        gate,
        stage,
        capacity,
        cut: cuts[capacity],
        currency,
      }));
    });
  });
}

function lineOf(valued: NtcLine | BlockedNtcLine, { stage }: Need, inquiry: Inquiry): NewLine {
  const { stageIndex, ...line } = valued;
  const { capabilityMw, tecMw, nesoLimitMw, remoteLimitMw, allocatedMw } = stage;
  // The calculation may have found a way round a gap, in the inputs of the stage's other line.
  const blocking = { amount: null, working: undefined, missing: sentencesOf(inquiry.gaps) };
  return {
    type: 'ntc',
    item: `Method ${line.method}: ${METHOD_NAMES[line.method]}`,
    ...line,
    ...(inquiry.gaps.length > 0 && blocking),
    picture: { capabilityMw, tecMw, nesoLimitMw, remoteLimitMw, allocatedMw },
    sources: inquiry.sources,
  };
}

function copyOf({ input, imports, declarations, recorded }: LineSource): LineSource {
  const copy = { input, imports: [...imports], declarations: [...declarations] };
  return recorded ? { ...copy, recorded: [...recorded] } : copy;
}

/** Steps A to D, for one market time unit in one direction. */
export function settleSlot(data: LinkMonthData, slot: Slot): SettledSlot {
  const { start, end, direction } = slot;
  const first = new Inquiry(data, slot);
  // Principle D: where NESO set no limit nothing is owed, whatever else is unknown.
  if (limitsOf(first, 'neso').every((limit) => limit === null) && first.gaps.length === 0) {
    return { slot, lines: [], gaps: [] };
  }

  const picture = new Inquiry(data, slot);
  const stages = stagesOf(picture);
  if (!stages) {
    const { gaps, sources } = picture;
    const unknown = { item: 'Restriction not yet known', currency: null, amount: null };
    const missing = sentencesOf(gaps);
    return {
      slot,
      gaps,
      lines: [{ type: 'ntc', ...unknown, start, end, direction, missing, sources }],
    };
  }

  const needs = needsOf(picture, stages).map((need) => {
    const inquiry = new Inquiry(data, slot, [], picture.sources.map(copyOf));
    Object.assign(need.stage, gather(inquiry, need));
    return { need, inquiry };
  });
  const period = { start, end, direction, stages };
  const valued = valuePeriod(data.terms.ntc, data.rate?.value.eurPerGbp, period);
  const lines = needs.map(({ need, inquiry }, index) => {
    const line = valued[index];
    assert(line?.currency === need.currency && line.capacity === need.capacity, 'Lines differ');
    if (line.amount === null && inquiry.gaps.length === 0) {
      inquiry.lack('market data', `a usable ${line.missing.join(' and ')}`);
    }
    return lineOf(line, need, inquiry);
  });
  const gaps = needs.flatMap(({ inquiry }) => inquiry.gaps);
  return { slot, lines, gaps, valued, period: gaps.length === 0 ? period : undefined };
}
