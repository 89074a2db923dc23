import { formatTime, type Zone } from '../kit/times';

export interface Fault {
  path: string;
  code: string;
  message: string;
}

/** The server's refusal. A `status` of 0 means that no reply came. */
export class Problem extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    readonly title: string,
    detail: string,
    readonly faults: readonly Fault[] = [],
  ) {
    super(detail);
  }

  /** The write may or may not have been stored. */
  get outcomeUnknown(): boolean {
    return this.status === 0 || this.status >= 500;
  }
}

export function noReply(status = 0): Problem {
  const detail = 'Check the connection, and try again. Nothing will be done twice.';
  return new Problem(status, 'no-reply', 'The server did not answer', detail);
}

let zoneOfWords: Zone = 'UK';

/** For a page that keeps its own zone. Gives the function that ends it. */
export function wordTimesIn(zone: Zone): () => void {
  zoneOfWords = zone;
  return () => void (zoneOfWords = 'UK');
}

/** The API writes instants in UTC, and fields by their names. What it quotes is the user's own. */
export function inWords(text: string): string {
  return text.replace(
    /"[^"]*"|(\d{4}-\d\d-\d\dT[\d:.]+Z)|(?<=^| )([a-z]{3,}(?:[A-Z][a-z]+)+)(?=[ ,]|\.?$)/g,
    (whole, instant?: string, name?: string) =>
      instant ? formatTime(instant, zoneOfWords) : name ? nameOfPath(name).toLowerCase() : whole,
  );
}

/** A proxy's error page is no problem document, and counts as no reply. */
export function problemFrom(status: number, body: unknown): Problem {
  if (typeof body !== 'object' || body === null || !('code' in body)) return noReply(status);
  const { code, title, detail, errors } = body as {
    code: string;
    title: string;
    detail: string;
    errors?: Fault[];
  };
  return new Problem(status, code, title, inWords(detail), errors);
}

/** For a form whose fields the request held deeper: throws the refusal with its faults' paths changed. */
export function movingFaults(pathOf: (path: string) => string) {
  return (error: unknown): never => {
    if (!(error instanceof Problem)) throw error;
    const faults = error.faults.map((fault) => ({ ...fault, path: pathOf(fault.path) }));
    throw new Problem(error.status, error.code, error.title, error.message, faults);
  };
}

export function isRefusal(error: unknown, code: string): error is Problem {
  return error instanceof Problem && error.code === code;
}

/** `lots[2].volumeMw` reads as "Lot 3, volume". */
export function nameOfPath(path: string): string {
  const words = path
    .replace(/s?\[(\d+)\]/g, (_, index: string) => ` ${Number(index) + 1}`)
    .replace(/Mwh?\b/g, '')
    .replace(/([a-z])([A-Z])/g, (_, a: string, b: string) => `${a} ${b.toLowerCase()}`)
    .replaceAll('.', ', ');
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** A fault's message reads on from the name of its field. */
export function sentenceOf({ path, message }: Fault, name = nameOfPath(path)): string {
  const text = `${name} ${inWords(message)}`.trim();
  return `${text.charAt(0).toUpperCase()}${text.slice(1)}${/[.?]$/.test(text) ? '' : '.'}`;
}
