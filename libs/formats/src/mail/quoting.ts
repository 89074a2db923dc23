/** Heads every message that Tieline writes, so that a quotation of one is known however it is marked. */
export const REPLY_LINE = '[Tieline: write your reply above this line]';

const SEPARATOR =
  /^(?:-{2,} ?(?:original|forwarded|message d'origine|message transféré|ursprüngliche|weitergeleitete|oorspronkelijk|doorgestuurd|oprindelig|opprinnelig)|begin forwarded message)/i;
const FROM_FIELD = /^\*?(?:from|de|von|van|fra) ?:/i;
const OTHER_FIELD =
  /^\*?(?:sent|date|to|subject|envoyé|à|objet|gesendet|an|betreff|verzonden|aan|onderwerp|sendt|til|emne) ?:/i;
const ANY_FIELD = /^\*?\p{L}[\p{L} ]{0,14}:/u;
const DATE_AND_TIME = /\b20\d\d\b.{0,12}\d[:.]\d\d/;
const ATTRIBUTION_START = /^(?:on|le|am|op|den) .*\d/i;
const ATTRIBUTION_VERB = /(?:wrote|écrit|schrieb|schreef|skrev)\b.*:$/i;

/** How many lines from here say "On Monday, somebody wrote:", which mail programs wrap. */
function attributionLength(lines: readonly string[], index: number): number {
  const [first = '', second = ''] = lines.slice(index, index + 2);
  if (!ATTRIBUTION_START.test(first)) return 0;
  if (ATTRIBUTION_VERB.test(first)) return 1;
  return ATTRIBUTION_VERB.test(`${first} ${second}`) && !ATTRIBUTION_START.test(second) ? 2 : 0;
}

function startsEarlierMessage(lines: readonly string[], index: number): boolean {
  const line = lines[index] ?? '';
  if (line.startsWith(REPLY_LINE) || SEPARATOR.test(line)) return true;
  if (!ANY_FIELD.test(line)) return false;
  const below = lines
    .slice(index + 1, index + 12)
    .filter(Boolean)
    .slice(0, 4);
  // "From: 17:00" is the title of a table.
  if (/^[^:]*:[\s*]*\d/.test(line) && !line.includes('@')) return false;
  if (FROM_FIELD.test(line) && below.filter((each) => OTHER_FIELD.test(each)).length >= 2) {
    return true;
  }
  // Outlook's From, Sent, To and Subject, in any other language.
  const fields = below.filter((each) => ANY_FIELD.test(each));
  return fields.length >= 3 && fields[0] === below[0] && DATE_AND_TIME.test(below[0] ?? '');
}

/** The lines that the sender wrote, above, below or between whatever it quoted. */
export function ownLines(text: string): string[] {
  const written = text.split(/\r\n|[\r\n]/);
  const lines = written.map((line) => line.trim());
  const own: string[] = [];
  for (let index = 0; index < lines.length && !startsEarlierMessage(lines, index); index += 1) {
    const attribution = attributionLength(lines, index);
    if (attribution > 0) {
      index += attribution - 1;
      // Where the quotation is not marked, nothing tells where it ends.
      if (
        !lines
          .slice(index + 1, index + 6)
          .find(Boolean)
          ?.startsWith('>')
      )
        break;
    } else if (!lines[index]?.startsWith('>')) {
      own.push(written[index] ?? '');
    }
  }
  return own;
}
