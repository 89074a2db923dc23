import { constants, deflateRawSync } from 'node:zlib';
import { HEADER, offersCsv } from '../../harness/fallback';
import { hmrcFile } from '../../harness/publishers-others';
import { useGuardedReader } from './guarded';
import { rowsOfCsv, workbookOf, workbookParts, zipOf } from './workbooks';

const read = useGuardedReader(128);

const BID = offersCsv([1, '1.00']).slice(HEADER.length + 1);
const RATE = hmrcFile('2027-07', '1.2');
const CELL = '<v>1</v></c></row>';
const LAUGHS = '<!DOCTYPE a [<!ENTITY a "1.2"><!ENTITY b "&a;&a;&a;&a;">]>';

/** An archive whose last entry unpacks to 8 GB, and says that it unpacks to `claimed` bytes. */
function bomb(others: object, name: string, claimed: number) {
  const block = deflateRawSync(Buffer.alloc(8e6, ' '), { finishFlush: constants.Z_FULL_FLUSH });
  const archive = zipOf({ ...others, [name]: Buffer.concat(Array(1000).fill(block)) }, 0);
  const record = archive.lastIndexOf('PK\x01\x02');
  archive.writeUInt16LE(8, record + 10);
  archive.writeUInt32LE(claimed, record + 24);
  return archive;
}

const sheetBomb = (claimed: number) => bomb(workbookParts(''), 'xl/worksheets/sheet2.xml', claimed);
const sharedCells = (count: number) =>
  Array.from({ length: count }, (_, n) => `<row><c r="A${n + 1}" t="s"><v>0</v></c></row>`).join(
    '',
  );

it.each<[string, string, () => string | Buffer]>([
  ['size', '33,554,432 bytes', () => Buffer.alloc(32 * 1024 * 1024 + 1, 'a,')],
  ['rows of text', '250,000 rows', () => ',\n'.repeat(250_001)],
  ['columns of text', '1,000 columns, in row 2', () => `${HEADER}\n${','.repeat(1000)}\n`],
  ['cells of text', '5,000,000 cells', () => ','.repeat(30_000_000)],
  ['the length of a cell', '32,767 characters', () => `${'a'.repeat(32_768)},\n`],
  ['JSON nesting', '100 levels', () => '['.repeat(5_000_000).replace('[[', '[{"a":')],
  ['JSON values', '2,000,000 JSON values', () => `[${'{},'.repeat(5_000_000)}{}]`],
  ['the length of a JSON text', '32,767 characters', () => `{"a":"${'\\n'.repeat(5_000_000)}"}`],
  ['XML nesting', '100 levels', () => '<a>'.repeat(50_000) + '</a>'.repeat(50_000)],
  ['XML tags', '2,000,000 XML tags', () => `<a>${'<b/>'.repeat(2_000_000)}</a>`],
  ['the length of an XML tag', '200,000 characters', () => `<a ${'b="c" '.repeat(50_000)}/>`],
  ["an archive's claimed size", '50,000,000 bytes', () => bomb({}, 'a.xml', 4e9)],
  ["a workbook's claimed size", '100,000,000 bytes', () => sheetBomb(4e9)],
  [
    'entries',
    '10,000 entries',
    () => zipOf(Object.fromEntries(Array.from({ length: 10_001 }, (_, n) => [`${n}.xml`, ''])), 0),
  ],
  ['sheets', '100 sheets', () => workbookOf('', { sheets: 101 })],
  [
    'a far cell',
    '5,000,000 cells, counting empty ones, reaching XFD1048576',
    () => workbookOf(`<row><c r="XFD1048576">${CELL}`),
  ],
  [
    'a far cell, in a sheet under another name',
    '5,000,000 cells',
    () => workbookOf(`<row><c r = 'ALL200000'>${CELL}`, { path: 'other.xml' }),
  ],
  [
    'a far row, around a near cell',
    '250,000 rows',
    () => workbookOf(`<row r="1000000"><c r="A1">${CELL}`),
  ],
  ['a far row with nothing in it', '2,500,000 rows', () => workbookOf('<row r="999999999"/>')],
  ['a far column', '1,000 columns', () => workbookOf(`<row><c r="XFD1">${CELL}`)],
  [
    'one part shown as many sheets',
    '5,000,000 cells',
    () => workbookOf(`<row><c r="ALL1000">${CELL}`, { sheets: 100 }),
  ],
  [
    'one text shown in many cells',
    '100,000,000 characters',
    () => workbookOf(sharedCells(4000), { shared: 'a'.repeat(30_000) }),
  ],
])('refuses a file past the limit of %s, quickly and in bounded memory', async (_, limit, make) => {
  const outcome = await read('file', make());
  expect(outcome).toMatchObject({
    ending: 'refusal',
    message: expect.stringContaining(`has more than ${limit}`),
  });
  expect(outcome.cpuMs).toBeLessThan(2000);
  expect(outcome.peakMb).toBeLessThan(500);
});

it.each<[string, () => Buffer]>([
  ['an archive', () => bomb({}, 'a.xml', 1000)],
  ['a workbook', () => sheetBomb(1000)],
])('unpacks no more of %s than its directory claims', async (_, make) => {
  const outcome = await read('file', make());
  expect(outcome).toMatchObject({ ending: 'refusal', message: expect.stringContaining('damaged') });
  expect(outcome.cpuMs).toBeLessThan(500);
});

it('refuses an archive in which a digit has changed', async () => {
  const archive = zipOf({ 'a.xml': RATE }, 0);
  expect(await read('file', archive)).toMatchObject({ ending: 'result', rows: 1 });
  archive.write('1.3', archive.indexOf('1.2<'));
  expect((await read('file', archive)).message).toContain('damaged');
});

it('does not open an archive inside an archive', async () => {
  const inner = zipOf({ 'a.xml': RATE });
  expect((await read('file', zipOf({ 'a.zip': inner }))).message).toContain('unpack it');
  expect((await read('file', zipOf({ 'a.xml': inner }))).message).toContain('is binary');
});

it.each<[string, string | Buffer]>([
  ['a document', RATE.replace('?>', `?>${LAUGHS}`).replace('1.2<', '&a;<')],
  ['an archive', zipOf({ 'a.xml': RATE.replace('?>', `?>${LAUGHS}`) })],
  [
    "a workbook's part",
    workbookOf(rowsOfCsv(`${HEADER}\n${BID}`), { prolog: LAUGHS, shared: '&b;' }),
  ],
])('expands no XML entity in %s', async (_, content) => {
  expect(await read('file', content)).toMatchObject({
    ending: 'refusal',
    message: expect.stringContaining('DOCTYPE'),
  });
});

it('reads a workbook whose rows are formatted to the end of the sheet', async () => {
  const workbook = workbookOf(
    `${rowsOfCsv(`${HEADER}\n${BID}`)}<row r="1048576"><c r="XFD1048576" s="1"/></row>`,
  );
  expect(await read('file', workbook)).toMatchObject({ ending: 'result', rows: 1 });
});

it('reads 20,000 bids, and no more', async () => {
  const table = `${HEADER}\n${BID.repeat(20_000)}`;
  expect(await read('bids', table)).toMatchObject({ ending: 'result', rows: 20_000 });
  expect((await read('bids', table + BID)).message).toBe('file must list at most 20000 bids');
});

it('names the first thousand faults of a file, and says that there are more', async () => {
  const outcome = await read('file', `${HEADER}\n${'x,x,x,x,x,x\n'.repeat(5000)}`);
  expect(outcome).toMatchObject({
    faults: 1001,
    message: expect.stringContaining('more than 1000 faults'),
  });
});

it('takes no number of over 40 digits, and no interval of over 400 days', async () => {
  expect(await read('file', RATE.replace('1.2<', `1.${'1'.repeat(39)}<`))).toMatchObject({
    rows: 1,
  });
  expect((await read('file', RATE.replace('1.2<', `1.${'1'.repeat(40)}<`))).message).toContain(
    'not a number',
  );

  const long = `${HEADER}\n${BID.replace('14/01/2040 18', '14/01/2042 18')}`;
  expect((await read('bids', long)).message).toContain('within 400 days');
  const entry = {
    deliveryStart: '2027-01-01T00:00:00Z',
    deliveryEnd: '2029-01-01T00:00:00Z',
    entryPerArea: { UK: 1 },
  };
  const prices = JSON.stringify({
    market: 'N2EX_DayAhead',
    currency: 'GBP',
    multiAreaEntries: [entry],
  });
  expect(await read('file', prices)).toMatchObject({
    rows: 0,
    message: expect.stringContaining('more than 400 days'),
  });
});
