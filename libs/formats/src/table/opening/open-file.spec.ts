import { gzipSync } from 'node:zlib';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { encode } from 'iconv-lite';
import writeWorkbook from 'write-excel-file/node';
import { openFile } from './open-file';

async function firstCell(bytes: Uint8Array) {
  const opened = await openFile(bytes);
  return 'grids' in opened ? opened.grids[0]?.rows[0]?.[0]?.text : undefined;
}

/** A workbook with one cell of raw XML, which is in the given number format with `s="1"`. */
async function workbookWith(cell: string, format = '0.00', properties = ''): Promise<Uint8Array> {
  const parts = unzipSync(await writeWorkbook([[{ value: 1, format }]]).toBuffer());
  const edit = (name: string, pattern: RegExp, text: string) => {
    parts[name] = strToU8(strFromU8(parts[name]!).replace(pattern, text));
  };
  const row = /r="[A-Z]+(\d+)"/.exec(cell)?.[1];
  edit('xl/worksheets/sheet1.xml', /<row.*<\/row>/, `<row r="${row}">${cell}</row>`);
  edit('xl/workbook.xml', /<workbookPr\/>|(?=<sheets>)/, `<workbookPr ${properties}/>`);
  return zipSync(parts);
}

describe('text', () => {
  const text = 'Café £ €,and a second cell\r\n';

  it.each([
    ['utf-8', false],
    ['utf-8', true],
    ['utf-16le', false],
    ['utf-16le', true],
    ['utf-16be', false],
    ['utf-16be', true],
    ['windows-1252', false],
  ] as const)('is decoded from %s (byte-order mark: %s)', async (encoding, addBOM) => {
    expect(await firstCell(encode(text, encoding, { addBOM }))).toBe('Café £ €');
  });

  it('keeps its UTF-8 beside a stray byte of Windows-1252', async () => {
    const bytes = Buffer.concat([Buffer.from('Café '), Buffer.from([0xa3]), Buffer.from(',x\x1A')]);
    expect(await firstCell(bytes)).toBe('Café £');
  });
});

describe("a workbook's cell", () => {
  it.each([
    ['<c r="A1"><v>80.099999999999994</v></c>', '0.00', '80.1'],
    ['<c r="A1"><v>1.5E-2</v></c>', '0.00', '0.015'],
    ['<c r="A1" s="1"><v>80</v></c>', '[$£-809]0.00', '£80'],
    ['<c r="A1" s="1"><v>80</v></c>', '0.00 [$€-407]', '€80'],
    ['<c r="A1" s="1"><v>-80</v></c>', '$0.00', '$-80'],
    ['<c r="A1" s="1"><v>46582.70833333333</v></c>', 'dd/mm/yyyy hh:mm', '2027-07-14T17:00:00'],
    ['<c r="A1" s="1"><v>0.75</v></c>', 'hh:mm', '18:00:00'],
    ['<c r="A1" t="d"><v>2027-07-14T17:00:00</v></c>', '0.00', '2027-07-14T17:00:00'],
    ['<c r="A1" t="e"><f>B1</f><v>#REF!</v></c>', '0.00', '#REF!'],
  ])('%s in the format %s is %s', async (cell, format, text) => {
    expect(await firstCell(await workbookWith(cell, format))).toBe(text);
  });

  it.each(['1', 'true'])('counts days from 1904 where date1904 is %s', async (flag) => {
    const cell = '<c r="A1" s="1"><v>45120.75</v></c>';
    const bytes = await workbookWith(cell, 'dd/mm/yyyy hh:mm', `date1904="${flag}"`);
    expect(await firstCell(bytes)).toBe('2027-07-14T18:00:00');
  });
});

describe('a file that holds no table', () => {
  it.each<[string, () => Uint8Array | Promise<Uint8Array>]>([
    ['is empty', () => new Uint8Array()],
    ['is empty', () => Buffer.from('\uFEFF \r\n')],
    ['is an old Excel file', () => Buffer.from('d0cf11e0a1b11ae1', 'hex')],
    ['is a PDF', () => Buffer.from('%PDF-1.7')],
    ['is a gzip archive', () => gzipSync('a,b')],
    ['is a ZIP archive', () => zipSync({ 'lots.csv': strToU8('a,b') })],
    ['is binary', () => Buffer.from('89504e470d0a1a0a0000000d', 'hex')],
    ['is a damaged', async () => (await workbookWith('<c r="A1"/>')).subarray(0, 500)],
    ['has more than 5,000,000 cells', () => workbookWith('<c r="XFD1048576"><v>1</v></c>')],
  ])('is told that it %s', async (cause, bytes) => {
    await expect(openFile(await bytes())).rejects.toThrow(`file ${cause}`);
  });
});
