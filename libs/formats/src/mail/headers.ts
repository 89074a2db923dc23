import { DateTime } from 'luxon';
import { instantOf, type Instant } from '#domain';

const FIELD = /^([!-9;-~]+):([^\r\n]*)$/;
/** What saving a message to a file can put before it: a byte-order mark, or an mbox's first line. */
const PREAMBLE = /^(?:\xEF\xBB\xBF)?(?:From [^\n]*\n)?/;

/** A message's header fields as they were sent, from the top down. */
export class Headers {
  private constructor(
    private readonly fields: readonly { name: string; value: string }[],
    /** False where a line is no field, so that two readers might see different headers. */
    readonly areWellFormed: boolean,
  ) {}

  /** Gives the message without its preamble, its headers, and its body byte for byte. */
  static split(saved: Buffer): { raw: Buffer; headers: Headers; body: string } {
    const text = saved.toString('latin1').replace(PREAMBLE, '');
    const gap = /\r?\n\r?\n/.exec(text);
    const head = text.slice(0, gap?.index).trimEnd();
    const lines = head.replace(/\r?\n(?=[ \t])/g, '').split(/\r?\n/);
    const fields = lines.flatMap((line) => {
      const [, name, value = ''] = FIELD.exec(line) ?? [];
      return name === undefined ? [] : [{ name: name.toLowerCase(), value: value.trim() }];
    });
    return {
      raw: saved.subarray(saved.length - text.length),
      headers: new Headers(fields, fields.length === lines.length),
      body: gap ? text.slice(gap.index + gap[0].length) : '',
    };
  }

  all(name: string): string[] {
    return this.fields.filter((field) => field.name === name).map(({ value }) => value);
  }

  /** The one added last. */
  topmost(name: string): string | undefined {
    return this.all(name)[0];
  }
}

/** Takes out RFC 5322 comments, and empties quoted strings that could pass for structure. */
export function withoutComments(value: string): string {
  let [result, depth] = ['', 0];
  let quoted: string | undefined;
  for (let index = 0; index < value.length; index += 1) {
    const character = value.charAt(index);
    if (character === '\\') index += 1;
    else if (quoted !== undefined && character !== '"') quoted += character;
    else if (quoted !== undefined) {
      result += /^[\w.@-]*$/.test(quoted) ? quoted : '""';
      quoted = undefined;
    } else if (character === '(') depth += 1;
    else if (character === ')' && depth > 0) {
      depth -= 1;
      result += ' ';
    } else if (depth === 0 && character === '"') quoted = '';
    else if (depth === 0) result += character;
  }
  return result;
}

/** When the last server to handle a saved message received it. `Date` is the sender's own claim. */
export function timeOfReceipt(saved: Buffer): Instant | undefined {
  const received = withoutComments(Headers.split(saved).headers.topmost('received') ?? '');
  const stamp = received.slice(received.lastIndexOf(';') + 1).replace(/\s+/g, ' ');
  const time = DateTime.fromRFC2822(stamp.trim().replace(/ UTC$/, ' +0000'));
  return received.includes(';') && time.isValid ? instantOf(time.toMillis()) : undefined;
}
