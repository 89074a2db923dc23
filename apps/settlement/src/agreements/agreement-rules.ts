import { firstOfMonthFaults, pathOf, type Fault } from '#domain';
import type { LinkFacts, Sound } from '#platform';
import { NTC_PAYMENT_TERMS } from '#valuation';
import type { AgreementTerms, Gate } from './agreement.dto';

/** Minutes into the day, of a time such as "08:30". */
export function minutesOf(clockTime: string): number {
  return 60 * Number(clockTime.slice(0, 2)) + Number(clockTime.slice(3));
}

/** Minutes from the start of the day of delivery, of a time such as "D-1 10:00". */
function offsetOf(relativeTime: string): number {
  return 24 * 60 * Number(relativeTime.slice(1, -6)) + minutesOf(relativeTime.slice(-5));
}

type Finding = [isFaulty: unknown, path: string, message: string];

function gateFindings(
  { stage, gate, limitsAt, from = '00:00', to = '24:00', rightsOpenUntil }: Sound<Gate>,
  before: Sound<Gate> | undefined,
  { firmnessDeadline, marketTimeUnitMinutes: unit = 15 }: Sound<AgreementTerms>,
): Finding[] {
  const isIntraday = stage === 'intraday';
  const isFirm = limitsAt && firmnessDeadline && offsetOf(limitsAt) > offsetOf(firmnessDeadline);
  return [
    [stage === 'day-ahead' && before, 'stage', 'may be day-ahead only for the first stage'],
    [stage === 'day-ahead' && gate, 'gate', 'is only for an intraday stage'],
    [isIntraday && !gate, 'gate', 'is required for an intraday stage'],
    [gate && gate <= (before?.gate ?? 0), 'gate', 'must be higher than the one before'],
    [stage === 'day-ahead' && isFirm, 'limitsAt', 'must not be after the firmness deadline'],
    [isIntraday && isFirm === false, 'limitsAt', 'must be after the firmness deadline'],
    [
      limitsAt && before?.limitsAt && offsetOf(limitsAt) <= offsetOf(before.limitsAt),
      'limitsAt',
      'must be later than that of the stage before',
    ],
    [limitsAt && offsetOf(limitsAt) > minutesOf(from), 'from', 'must not be before limitsAt'],
    [minutesOf(to) <= minutesOf(from), 'to', 'must be later than from'],
    [minutesOf(from) % unit, 'from', 'must be the start of a market time unit'],
    [minutesOf(to) % unit, 'to', 'must be the end of a market time unit'],
    [(rightsOpenUntil ?? Infinity) <= (gate ?? 0), 'rightsOpenUntil', 'must be a later gate'],
  ];
}

export function agreementFaults(terms: Sound<AgreementTerms>, facts: LinkFacts | null): Fault[] {
  const { stages = [], marketTimeUnitMinutes: unit, sendingLoss, receivingLoss } = terms;
  const { statementDay, invoiceDay } = { ...NTC_PAYMENT_TERMS, ...terms.calendar };
  const regime = terms.regime ?? facts?.regime;
  const unknown = "is required, as the link's facts do not give it";
  const findings: Finding[] = [
    [unit && ![15, 30, 60].includes(unit), 'marketTimeUnitMinutes', 'must be 15, 30 or 60'],
    [!regime, 'regime', unknown],
    [!(terms.capacityMw ?? facts), 'capacityMw', unknown],
    [!(sendingLoss ?? receivingLoss ?? facts?.totalLoss), 'sendingLoss', unknown],
    [sendingLoss && !receivingLoss, 'receivingLoss', 'is required with sendingLoss'],
    [receivingLoss && !sendingLoss, 'sendingLoss', 'is required with receivingLoss'],
    [invoiceDay < statementDay, 'calendar.invoiceDay', 'must not be before statementDay'],
    [
      regime === 'explicit' && (terms.sources?.coupling ?? 'none') !== 'none',
      'sources.coupling',
      'is only for an implicit link',
    ],
    ...stages.flatMap((gate, index) =>
      gateFindings(gate, stages[index - 1], terms).map(([isFaulty, path, message]): Finding => [
        isFaulty,
        pathOf('stages', index, path),
        message,
      ]),
    ),
  ];
  return [
    ...findings.flatMap(([isFaulty, path, message]) =>
      isFaulty ? { path, code: 'inconsistent', message } : [],
    ),
    ...firstOfMonthFaults('paymentsFrom', terms.paymentsFrom),
  ];
}
