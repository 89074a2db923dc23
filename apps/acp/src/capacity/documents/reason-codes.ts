import type { Refusal, RefusalCode } from '#domain';
import { describeFault, type DocumentReason } from '#formats';
import type { CapacityAcknowledgement } from '../bidding/bid.dto';

const [ACCEPTED, REJECTED, INFORMATION, LOCAL_RULES] = ['A01', 'A02', 'A95', 'A59'];
const MAX_FAULTS = 100;

/** The refusals that are a verdict on the document, with ENTSO-E's reason codes. */
const OF_REFUSAL: Partial<Record<RefusalCode, string>> = {
  'non-compliant': LOCAL_RULES,
  'deadline-passed': 'A57',
  'window-not-open': 'A57',
  'auction-cancelled': 'A99',
  'revision-conflict': 'A51',
  'not-registered': 'A05',
  suspended: 'A05',
};

const OF_FAULT: Partial<Record<string, string>> = {
  'above-offer': 'A27',
  'no-such-unit': 'A04',
  'outside-period': 'A49',
  overlap: 'A49',
  duplicate: 'A55',
  'not-whole': 'A42',
  'wrong-area': 'A23',
  'wrong-participant': 'A78',
  'damaged-file': 'A94',
  'unrecognised-file': 'A94',
};

export function reasonsForAccepting(reply: CapacityAcknowledgement): DocumentReason[] {
  const { version, receivedAt, receipt, warnings } = reply;
  return [
    { code: ACCEPTED, text: `Version ${version} of your set, received at ${receivedAt}.` },
    ...warnings.map((text) => ({ code: INFORMATION, text })),
    { code: INFORMATION, text: `Receipt: ${receipt}` },
  ];
}

/** There are none for a refusal of the request itself, which is answered as any other is. */
export function reasonsForRejecting(refusal: Refusal): DocumentReason[] | undefined {
  const code = OF_REFUSAL[refusal.code];
  if (code === undefined) return undefined;
  const faults = refusal.errors?.slice(0, MAX_FAULTS).map((fault) => ({
    code: OF_FAULT[fault.code] ?? LOCAL_RULES,
    text: describeFault(fault),
  }));
  return [
    { code: REJECTED, text: 'Nothing was accepted, and your previous set stands.' },
    ...(faults ?? [{ code, text: refusal.message }]),
  ];
}
