import { typedLines } from './typed-lines';

export type Instruction = 'confirm' | 'cancel';

const PHRASES: Record<Instruction, RegExp> = {
  confirm:
    /^(?:(?:yes|ok|thanks|thank you) )?(?:(?:i|we) (?:hereby )?confirm|(?:all )?(?:trades? |results? )?(?:are |is )?confirmed|confirm)(?: (?:all |the |these |this )*(?:trades?|results?|all))?(?: please)?$/,
  cancel:
    /^(?:please )?(?:cancel|withdraw)(?: all)?(?:(?: my| our| the)? (?:bids|offers))?(?: please)?$/,
};
const CONTRARY: Record<Instruction, RegExp> = {
  confirm: /\b(?:cancel|withdraw|void)/i,
  cancel: /\b(?:confirmed|keep)\b/i,
};

const GREETING =
  /^(?:hi|hello|dear|hey|good (?:morning|afternoon|evening)|morning|afternoon)\b(?: [\p{L}/'’-]+){0,4}(?:[,.!:]|$)/iu;
const CLOSING =
  /\b(?:(?:with|many|kind|kindest|best|warm) )*(?:thanks|thank you|thx|regards|rgds|wishes|cheers|sincerely|br|best)\b/i;
const AFTER_CLOSING = /^(?: (?:and|&) (?:\w+ )?regards| very much| all)?[\s,.!-]*/i;
/** "Alex", or the start of "Alex Smith | Trader", but not of "Just the evening". */
const NAME = /^\W*(?:[\p{L}.'’-]+$|\p{Lu}[\p{L}.'’-]*(?:,| \|| (?:van|von|de|der|den))* \p{Lu})/u;
/** Their "if" and "not" take nothing back. */
const COURTESY =
  /^(?:please )?(?:let (?:me|us) know if (?:you (?:have any|need any)|there are any (?:questions|issues))|(?:do not|don['’]t) hesitate|if you have any (?:questions|queries)|have a (?:good|nice|great)|sent from |get outlook)/i;
const SMALL_PRINT = /\bprint(?:ing)?\b|\bregistered (?:in|office)\b/i;

const HEDGE =
  /\?|n['’]t\b|(?<!\w\.)\bno\b(?![-.: ]{0,3}[a-z]{0,2} ?\d{3})|\b(?:not|never|cannot|unable|but|however|only|if|unless|until|once|provided)\b/i;
const QUALIFICATION =
  /\b(?:unconfirmed|except|excluding|apart|provisional(?:ly)?|part(?:ly|ial|ially)|tentative(?:ly)?|maybe|tbc|subject to|pending|receipt|wait|hold|ignore|disregard|reject\w*|declin\w*|disput\w*|wrong|error|mistake|incorrect|instead|lots?|mw|prices?|volumes?|the (?:first|second|third|last|other))\b|\dmw\b|\d\d_\d\d-\d+\b/i;

/** Whether a line could take back, narrow or question the word. */
function isReservation(line: string): boolean {
  const isStock = COURTESY.test(line) || SMALL_PRINT.test(line);
  return QUALIFICATION.test(line) || (!isStock && HEDGE.test(line));
}

function endsMessage(line: string): boolean {
  if (line.search(CLOSING) !== 0) return NAME.test(line);
  const name = line.replace(CLOSING, '').replace(AFTER_CLOSING, '');
  return name === '' || NAME.test(name);
}

/** "Hi, confirmed. Thanks, Alex" is three lines in one. */
function afterGreeting([first = '', ...rest]: readonly string[]): string[] {
  const ungreeted = /confirm|cancel|withdraw/i.test(GREETING.exec(first)?.[0] ?? '')
    ? first
    : first.replace(GREETING, '').trim();
  const [line = '', ...below] = ungreeted === '' ? rest : [ungreeted, ...rest];
  const closing = line.search(CLOSING);
  return closing > 0 ? [line.slice(0, closing), line.slice(closing), ...below] : [line, ...below];
}

/**
 * The word counts only where it is all that the message says between its greeting and its
 * signature. To miss a confirmation costs a reminder, and to imagine one forms a contract.
 */
export function instructionIn(ownLines: readonly string[]): Instruction | undefined {
  const lines = typedLines(ownLines);
  if (lines.some(isReservation)) return undefined;
  const [first = '', ...rest] = afterGreeting(lines);
  const words = first.replace(/[\s.,!*_"'“”‘’-]+/g, ' ').trim();
  const instruction = (['confirm', 'cancel'] as const).find((name) =>
    PHRASES[name].test(words.toLowerCase()),
  );
  if (!instruction || rest.some((line) => CONTRARY[instruction].test(line))) return undefined;
  const next = rest.find((line) => !COURTESY.test(line) && !SMALL_PRINT.test(line));
  return next === undefined || endsMessage(next) ? instruction : undefined;
}
