import { sentenceOf, type Fault } from '../../api/problem';
import type { Cells } from '../cells';
import type { CellFault } from '../grid';
import { readNumber } from '../numbers';
import { inZone, readTime, type Zone } from '../times';

export interface Link {
  code: string;
  name: string;
}

/** A cell that is only empty is no fault until its row is sent. */
export type RowFault = CellFault & { isBlank?: boolean };

/** What each field is called in a sentence. */
const NAMES: Partial<Record<string, string>> = {
  lot: 'The lot',
  direction: 'The side',
  volumeMw: 'The volume',
  maxMw: 'The limit',
  interconnectors: 'The links',
  start: 'The start',
  end: 'The end',
  price: 'The price',
  defaultPrice: 'The default price',
  reservePrice: 'The reserve price',
  priority: 'The priority',
  unit: 'The time',
  offeredMw: 'The offer',
  fromHour: 'The first hour',
  toHour: 'The last hour',
  product: 'The product',
  ratio: 'The share',
  'to-gb': 'The volume to GB',
  'from-gb': 'The volume from GB',
};

/** Reads one row's cells, and keeps what is wrong with them. A faulty cell reads as undefined. */
export class RowReader {
  readonly faults: RowFault[] = [];

  constructor(
    private readonly cells: Cells,
    private readonly row: number,
  ) {}

  has(key: string): boolean {
    return Boolean(this.cells[key]?.trim());
  }

  refuse(key: string, message: string): void {
    const isBlank = !this.has(key);
    this.faults.push({ row: this.row, key, isBlank, message: `${NAMES[key] ?? ''} ${message}.` });
  }

  private read<Value>(key: string, read: (text: string) => Value | undefined, fault: string) {
    const value = this.has(key) ? read(this.cells[key]?.trim() ?? '') : undefined;
    if (value === undefined) this.refuse(key, this.has(key) ? fault : 'must be filled in');
    return value;
  }

  decimal(key: string): string | undefined {
    return this.read(key, readNumber, 'must be a number, such as 120.50');
  }

  number(key: string): number | undefined {
    const text = this.read(key, readNumber, 'must be a number');
    return text === undefined ? undefined : Number(text);
  }

  /** Any beginning of a choice will do. */
  oneOf<Choice extends string>(key: string, choices: readonly Choice[]): Choice | undefined {
    const find = (text: string) => choices.find((choice) => choice.startsWith(text.toLowerCase()));
    return this.read(key, find, `must be one of ${choices.join(', ')}`);
  }

  instant(key: string, zone: Zone): string | undefined {
    const { instant, fault } = readTime(this.cells[key] ?? '', zone);
    if (fault !== undefined) this.refuse(key, this.has(key) ? fault : 'must be filled in');
    return instant;
  }

  direction(): 'buy' | 'sell' | undefined {
    const sideOf = (text: string) =>
      (['buy', 'sell'] as const).find((side) => side.startsWith(text.toLowerCase()));
    return this.read('direction', sideOf, 'must be Buy or Sell');
  }

  /** By code or by name. One that is unknown here is left for the server to name or refuse. */
  links(known: readonly Link[]): string[] | undefined {
    const find = (text: string) =>
      known.find(({ code, name }) =>
        [code, name].some((each) => each.toLowerCase() === text.toLowerCase()),
      )?.code;
    const codesIn = (text: string) => {
      const codes = text
        .split(/\s*[,;/+]\s*/)
        .flatMap((part) => find(part) ?? part.split(/\s+/).map((word) => find(word) ?? word))
        .filter(Boolean);
      return codes.length > 0 ? codes : undefined;
    };
    return this.read('interconnectors', codesIn, 'must be codes, such as IFA1, BN');
  }

  /** The end may be a time of day alone: the first such time after the start. */
  interval(zone: Zone): { start?: string; end?: string } {
    const start = this.time('start', this.cells.start ?? '', zone);
    const end = this.cells.end?.trim() ?? '';
    if (!/^\d\d?:\d\d( *[a-z]+)?$/i.test(end)) return { start, end: this.time('end', end, zone) };
    if (start === undefined) return {};
    const on = (days: number) =>
      `${inZone(start, zone).plus({ days }).toFormat('yyyy-MM-dd')} ${end}`;
    const sameDay = readTime(on(0), zone).instant;
    return { start, end: this.time('end', on(sameDay && sameDay <= start ? 1 : 0), zone) };
  }

  private time(key: string, text: string, zone: Zone): string | undefined {
    const { instant, fault } = readTime(text, zone);
    if (fault !== undefined) this.refuse(key, this.has(key) ? fault : 'must be filled in');
    else if (Date.parse(instant) % 1_800_000 === 0) return instant;
    else this.refuse(key, 'must be on the hour or the half hour');
    return undefined;
  }
}

/** Puts the server's faults about a list on the rows that its items came from. */
export function faultsOnRows(
  faults: readonly Fault[],
  list: string,
  rows: readonly number[],
): CellFault[] {
  return faults.flatMap((fault) => {
    const [, name, index, key = ''] = /^(\w+)\[(\d+)\]\.?(\w*)/.exec(fault.path) ?? [];
    const row = name === list ? rows[Number(index)] : undefined;
    return row === undefined ? [] : { row, key, message: sentenceOf(fault, NAMES[key] ?? 'It') };
  });
}
