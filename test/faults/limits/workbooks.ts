import { zipSync } from 'fflate';

const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

export function zipOf(parts: Record<string, string | Uint8Array>, level: 0 | 1 = 1) {
  const files = Object.entries(parts).map(([name, part]) => [
    name,
    new Uint8Array(Buffer.from(part)),
  ]);
  return Buffer.from(zipSync(Object.fromEntries(files), { level, mtime: '2020-01-01' }));
}

export function rowsXml(rows: string[][]) {
  const cell = (text: string, column: number, row: number) => {
    const at = `r="${String.fromCharCode(65 + column)}${row}"`;
    return /^\d+(\.\d+)?$/.test(text)
      ? `<c ${at} s="0"><v>${text}</v></c>`
      : `<c ${at} t="inlineStr"><is><t>${text}</t></is></c>`;
  };
  return rows
    .map(
      (cells, n) =>
        `<row r="${n + 1}">${cells.map((text, at) => cell(text, at, n + 1)).join('')}</row>`,
    )
    .join('');
}

/** The parts of a workbook, in which each of `sheets` shows the one part at `path`. */
export function workbookParts(
  rows: string,
  { path = 'worksheets/sheet1.xml', sheets = 1, shared = 'a', prolog = '' } = {},
) {
  const tabs = Array.from(
    { length: sheets },
    (_, n) => `<sheet name="S${n}" sheetId="${n + 1}" r:id="rId1"/>`,
  );
  return {
    'xl/workbook.xml': `<workbook xmlns:r="${RELATIONSHIPS}"><workbookPr/><sheets>${tabs.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="rId1" Type="${RELATIONSHIPS}/worksheet" Target="${path}"/></Relationships>`,
    'xl/styles.xml':
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0.00"/></numFmts><fonts><font/></fonts><cellXfs><xf numFmtId="164" fontId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>',
    'xl/sharedStrings.xml': `${prolog}<sst><si><t>${shared}</t></si></sst>`,
    [`xl/${path}`]: `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
  };
}

export function workbookOf(rows: string, options = {}) {
  return zipOf(workbookParts(rows, options));
}

export function rowsOfCsv(csv: string) {
  return rowsXml(
    csv
      .trim()
      .split('\n')
      .map((line) => line.split(',')),
  );
}
