import { createHash } from 'node:crypto';

/** The same name always gives the same choices. */
export class Dice {
  private count = 0;

  constructor(private readonly name: string) {}

  below(bound: number) {
    const hash = createHash('sha256').update(`${this.name} ${this.count++}`).digest();
    return hash.readUInt32BE() % Math.max(1, bound);
  }

  pick<Item>(items: readonly Item[]) {
    return items[this.below(items.length)];
  }
}

const NUMBERS = [
  ...[
    '0',
    '-0',
    '-1',
    '1',
    '2',
    '15',
    '24',
    '31',
    '60',
    '99',
    '0.5',
    '1e9',
    '1e308',
    '1e-320',
    '1e999',
  ],
  ...[
    '1000000',
    '4294967296',
    '9007199254740993',
    '999999999',
    '999999999999.99',
    '-999999999999.99',
  ],
  ...[
    '9'.repeat(40),
    '9'.repeat(400),
    `0.${'0'.repeat(38)}1`,
    `0.${'9'.repeat(39)}`,
    `-0.${'9'.repeat(39)}`,
  ],
];
const TIMES = [
  ...['1000-01-01', '2999-12-31', '2000-01-01', '2099-12-31', '2027-02-30', '2999-12', '1000-01'],
  ...[
    '1000-01-01T00:00:00+23:59',
    '2999-12-31T23:30:00Z',
    '2000-01-01T00:00Z',
    '2099-12-31T23:00Z',
  ],
  ...[
    '2027-10-31T01:30:00Z',
    '2027-07-14T24:00:00Z',
    '2027-07-14T17:00:00.001Z',
    '2027-07-14T17:00+99:99',
  ],
  ...[
    '31/10/2027 01:30',
    '28/03/2027 01:30',
    '31/12/2099 24:00',
    '00/00/0000 00:00',
    'PT0M',
    'PT5M',
    'P1Y',
  ],
];
const WORDS = [
  ...[
    '',
    ' ',
    '__proto__',
    'constructor',
    'toString',
    'null',
    'NaN',
    'Infinity',
    '\0',
    '\ud800',
    '‮',
    '£',
    '€',
  ],
  ...[
    '"',
    '""',
    ',',
    ';',
    '\t',
    '\r',
    '\n',
    '\\',
    '(',
    '[',
    '{',
    '<',
    '>',
    '&amp;',
    '&#0;',
    '<![CDATA[',
    '<!--',
    '=1+1',
  ],
  ...['BST', 'CET', 'XFD1048576', 'A0', 'intraday', 'day-ahead', 'from-gb', 'sell', 'A03', 'none'],
];
const VALUES = [...NUMBERS, ...TIMES, ...WORDS];

/** Long runs of one thing are what make a pattern backtrack. */
const RUNS = [
  ' ',
  '1',
  '1,',
  '1.',
  '1 ',
  '-',
  '(',
  'a',
  'a ',
  '/',
  '1:',
  '"',
  '<',
  '<a ',
  '>',
  '\t',
  '\n',
  '\n ',
  '@',
  '=',
];

function oddText(dice: Dice, like = '') {
  if (dice.below(12) === 0)
    return like + dice.pick(RUNS).repeat(15_000) + dice.pick(['', 'x', like]);
  if (dice.below(10) === 0)
    return like.replace(/\w{0,30}$/, dice.pick(['constructor', '__proto__']));
  if (dice.below(3) === 0) return dice.pick(VALUES);
  if (/^-?[\d.]+$/.test(like)) return dice.pick(NUMBERS);
  return dice.pick(/^\d/.test(like) ? TIMES : WORDS);
}

export function mutateBytes(dice: Dice, bytes: Buffer): Buffer {
  const at = dice.below(bytes.length);
  const [before, after] = [bytes.subarray(0, at), bytes.subarray(at)];
  const length = 1 + dice.below(dice.pick([1, 4, 60]));
  const piece = after.subarray(0, length);
  const edits = [
    () => [before, Buffer.from([after[0] ^ (1 << dice.below(8))]), after.subarray(1)],
    () => [
      before,
      Buffer.alloc(length, dice.pick([0, 0xff, dice.below(256)])),
      after.subarray(length),
    ],
    () => [before, after.subarray(length)],
    () => [before, ...Array(dice.pick([1, 2, 300])).fill(piece), after],
    () => [before, Buffer.from(oddText(dice)), after],
    () => [before],
  ];
  return Buffer.concat(dice.pick(edits)());
}

/** Replaces, drops, repeats or swaps one of the parts that a pattern finds. */
function mutatePart(dice: Dice, text: string, pattern: RegExp) {
  const parts = [...text.matchAll(pattern)];
  if (parts.length === 0) return text;
  const { 0: part, index } = dice.pick(parts);
  const others = [oddText(dice, part), oddText(dice, part), '', part + part, dice.pick(parts)[0]];
  return text.slice(0, index) + dice.pick(others) + text.slice(index + part.length);
}

export function mutateTable(dice: Dice, text: string) {
  return mutatePart(dice, text, dice.pick([/[^,;\t\r\n]+/g, /[^,;\t\r\n]+/g, /\d+/g, /.*\r?\n/g]));
}

export function mutateXml(dice: Dice, text: string) {
  const [content, attribute, element] = [
    /(?<=>)[^<>\s][^<>]*/g,
    /(?<==")[^"]*/g,
    /<([\w.]+)[^<>]*>(?=([^]*?<\/\1>))\2/g,
  ];
  const inner = /<(Point|Period|TimeSeries|Bid_TimeSeries|Record|row|c)\b[^]*?<\/\1>/g;
  return mutatePart(
    dice,
    text,
    dice.pick([content, content, attribute, element, inner, /<([\w.]+)>[^<>]*<\/\1>/g, /\d+/g]),
  );
}

export function mutateMail(dice: Dice, text: string) {
  return mutatePart(
    dice,
    text,
    dice.pick([/.*\r\n/g, /(?<=: |=)[^;\r\n]+/g, /[^,\t\r\n<>]+/g, /<[^<>]*>/g]),
  );
}

export function mutateJson(dice: Dice, text: string) {
  const root = { value: JSON.parse(text) };
  const places: [object, string][] = [];
  const visit = (holder: object) => {
    for (const [name, value] of Object.entries(holder)) {
      places.push([holder, name]);
      if (typeof value === 'object' && value !== null) visit(value);
    }
  };
  visit(root);
  const [holder, name] = dice.pick(places);
  const old = holder[name];
  const [other, otherName] = dice.pick(
    places.filter(([each, key]) => typeof each[key] === typeof old),
  );
  const alike = () => {
    if (typeof old === 'number') return Number(dice.pick(NUMBERS));
    if (Array.isArray(old))
      return dice.pick([
        [],
        old.toReversed(),
        Array(dice.pick([2, 50]))
          .fill(old)
          .flat(),
      ]);
    return typeof old === 'boolean' ? !old : oddText(dice, String(old));
  };
  const borrowed = () => structuredClone(other[otherName]);
  const misfit = () =>
    dice.pick([undefined, null, true, 0, '', [], {}, [old], [null], { [name]: old }]);
  holder[name] = dice.pick([alike, alike, alike, borrowed, misfit])();
  return JSON.stringify(root.value ?? null);
}
