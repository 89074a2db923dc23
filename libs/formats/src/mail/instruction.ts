import { textCell } from '../table/grid';

export type Instruction = 'confirm' | 'cancel';

const POLITE = '(?: (?:please|thanks|thank you|many thanks|regards))?';
const PHRASES: Record<Instruction, RegExp> = {
  confirm: new RegExp(
    `^(?:yes )?(?:(?:i|we) (?:hereby )?confirm|(?:all )?(?:trades? |results? )?(?:are |is )?confirmed|confirm)(?: (?:all |the |these |this )*(?:trades?|results?|all))?${POLITE}$`,
  ),
  cancel: new RegExp(
    `^(?:please )?(?:cancel|withdraw)(?: all)?(?:(?: my| our| the)? (?:bids|offers))?${POLITE}$`,
  ),
};

const GREETING =
  /^(?:hi|hello|dear|hey|good (?:morning|afternoon|evening)|morning|afternoon)\b[^.?]{0,40}$/;
/** A legal footer is full of "if" and "not". */
const FOOTER =
  /^(?:disclaimer|confidentiality|this (?:e-?mail|message|communication)\b.{0,120}(?:confidential|privileged|intended)|the (?:information|contents?) .{0,120}(?:confidential|privileged)|if you (?:are not the intended|have received this))/;
/** Anything that could take back, narrow or question the word. */
const RESERVATION =
  /\?|n['’]t\b|\b(?:not|no(?!\.? ?:? ?\d{5})|never|cannot|unable|unconfirmed|except|excluding|apart|but|however|only|if|unless|until|once|provided|provisional(?:ly)?|subject to|pending|wait|hold|ignore|disregard|reject\w*|declin\w*|disput\w*|wrong|error|mistake|incorrect|instead|lots?|mw|prices?|volumes?)\b|\dmw\b|\d\d_\d\d-\d+\b/;

/**
 * The word counts only as the whole of the first line after any greeting, with no reservation
 * beside it. To miss a confirmation costs a reminder, and to imagine one forms a contract.
 */
export function instructionIn(ownLines: readonly string[]): Instruction | undefined {
  const lines = ownLines.map((line) => textCell(line).text.toLowerCase()).filter(Boolean);
  const footer = lines.findIndex((line) => FOOTER.test(line));
  const written = footer < 0 ? lines : lines.slice(0, footer);
  if (written.some((line) => RESERVATION.test(line))) return undefined;
  const [first = '', ...rest] = GREETING.test(written[0] ?? '') ? written.slice(1) : written;
  const words = first.replace(/[\s.,!*_-]+/g, ' ').trim();
  const instruction = (['confirm', 'cancel'] as const).find((name) => PHRASES[name].test(words));
  const contrary =
    instruction === 'confirm' ? /\b(?:cancel|withdraw|void)/ : /\b(?:confirmed|keep)\b/;
  return rest.some((line) => contrary.test(line)) ? undefined : instruction;
}
