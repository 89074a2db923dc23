import { textCell } from '../table/grid';

/** What a mail gateway puts above a message. Plain text wraps it over several lines. */
const BANNER =
  /\bexternal (?:e-?mail|message|sender|source)|\boutside (?:of )?\w+ (?:organi[sz]ation|company)|\bclick (?:on )?(?:any )?links|\battachments unless|\brecogni[sz]e the sender|\bcontent is safe|\boften get e-?mail from/i;
const CLASSIFICATION =
  /^(?:(?:classification|sensitivity) ?:.{0,40}|\[?(?:c\d[ -]+)?(?:internal|external|confidential|general|public|official|restricted)(?: use(?: only)?)?\]?)$/i;
/** A link or an address, in which "?" and "no" mean nothing, and an image's place. */
const LINK = /<?(?:https?:\/\/|www\.|mailto:)\S*|@[a-z][\w.-]*|\[(?:cid|image):[^\]]{0,200}\]/gi;

const FOOTER_HEADING =
  /^\W*(?:disclaimer|confidentiality|legal notice|if you (?:are not the intended|have received this))/i;
const ABOUT_THE_MESSAGE =
  /^\W*(?:[a-z ]{1,25}: ?)?(?:this (?:e-?mail|electronic|message|communication|transmission)|the (?:information|contents?))\b/i;
const LEGAL = /confidential|privileged|intended|addressee|virus/i;
const WRAPPED_LINE = /^.{50,}[^.]$/;
const POSTSCRIPT = /^(?:p\.? ?s|n\.?b)\b/i;

function startsFooter(line: string, index: number, lines: readonly string[]): boolean {
  const sentence = WRAPPED_LINE.test(line) ? lines.slice(index, index + 3).join(' ') : line;
  return FOOTER_HEADING.test(line) || (ABOUT_THE_MESSAGE.test(line) && LEGAL.test(sentence));
}

/** A message's own lines, without the banner, labels, links and legal footer that programs add. */
export function typedLines(ownLines: readonly string[]): string[] {
  const lines = ownLines
    .map((line) => textCell(line).text.replace(LINK, '').trim())
    .filter((line) => /[\p{L}\d?]/u.test(line) && !CLASSIFICATION.test(line));
  const top = lines.findIndex((line) => !BANNER.test(line));
  const written = top < 0 ? [] : lines.slice(top);
  const footer = written.findIndex(startsFooter);
  return written.filter((line, index) => footer < 0 || index < footer || POSTSCRIPT.test(line));
}
