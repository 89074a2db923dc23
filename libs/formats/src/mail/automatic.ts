import type { Headers } from './headers';

const MACHINE_SENDER = /^(?:mailer-daemon|postmaster)@/;
const MACHINE_SUBJECT =
  /^\s*(?:automatic reply|auto(?:matic)?[ -]?(?:reply|response)|auto:|out of (?:the )?office|undeliver|delivery status notification|mail delivery failed|returned mail|réponse automatique|automatische antwort|automatisch antwoord|automatisk svar|autosvar)/i;

/**
 * An out-of-office message or a bounce is a `reply`, which is never acted on or answered (RFC 3834).
 * What a program `generated` unprompted may be a participant's bidding tool at work.
 */
export function automationOf(
  headers: Headers,
  from: string | undefined,
  subject: string,
): 'reply' | 'generated' | undefined {
  const valueOf = (name: string): string => headers.topmost(name)?.toLowerCase() ?? '';
  const submitted = valueOf('auto-submitted');
  const isReply =
    /^auto-(?:replied|notified)/.test(submitted) ||
    ['x-autoreply', 'x-autorespond', 'x-failed-recipients'].some((name) => headers.topmost(name)) ||
    valueOf('precedence') === 'auto_reply' ||
    /^<\s*>$/.test(valueOf('return-path')) ||
    valueOf('content-type').startsWith('multipart/report') ||
    MACHINE_SENDER.test(from ?? '') ||
    MACHINE_SUBJECT.test(subject);
  if (isReply) return 'reply';
  const isGenerated =
    /^(?!no\b)./.test(submitted) || /^(?:bulk|junk|list)/.test(valueOf('precedence'));
  return isGenerated ? 'generated' : undefined;
}
