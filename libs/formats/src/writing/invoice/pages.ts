import { wrap } from './wrap';

/** In points, on A4. */
const MARGIN = 50;
export const WIDTH = 495;
const TOP = 56;
const BOTTOM = 776;
const LEADING = 1.45;

// PDF's built-in fonts stop at Latin-1, and parties' names do not. They go by their paths, because
// pdfkit parses a document's first font afresh at each use under any other name.
export const REGULAR_FONT = require.resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf');
const BOLD_FONT = require.resolve('dejavu-fonts-ttf/ttf/DejaVuSans-Bold.ttf');

const INK = '#1a1f29';
export const GREY = '#5b6472';
export const NAVY = '#17375e';
const HAIRLINE = '#cfd5de';

export interface Style {
  size?: number;
  bold?: boolean;
  colour?: string;
  align?: 'left' | 'right' | 'centre';
}

export interface Text extends Style {
  text: string;
}

/** Texts one under another. `left` is measured from the margin. */
export interface Column {
  left: number;
  width: number;
  texts: readonly Text[];
}

const BODY_SIZE = 9;

function heightOfLines(lines: readonly (Text | undefined)[]): number {
  return Math.max(...lines.map((line) => (line ? (line.size ?? BODY_SIZE) : 0))) * LEADING;
}

/** Writes down the page line by line, so that text of any length carries on overleaf. */
export class Pages {
  /** Drawn again at the top of each new page, while it is set. */
  runningHead: (() => void) | undefined;
  private y = TOP;

  constructor(private readonly document: PDFKit.PDFDocument) {}

  skip(points: number): void {
    this.y += points;
  }

  /** Starts a new page unless this much room is left. */
  keep(points: number): void {
    if (this.y + points <= BOTTOM) return;
    this.document.addPage();
    this.y = TOP;
    this.runningHead?.();
  }

  rule({ left = 0, heavy = false } = {}): void {
    this.document
      .moveTo(MARGIN + left, this.y)
      .lineTo(MARGIN + WIDTH, this.y)
      .lineWidth(heavy ? 1 : 0.5)
      .stroke(heavy ? NAVY : HAIRLINE);
  }

  paragraph(text: Text): void {
    this.row([{ left: 0, width: WIDTH, texts: [text] }]);
  }

  /** Columns side by side, kept on one page unless they would fill much of it. */
  row(columns: readonly Column[]): void {
    const wrapped = columns.map(({ width, texts }) => texts.flatMap((t) => this.linesOf(t, width)));
    const depth = Math.max(...wrapped.map((lines) => lines.length));
    const tiers = Array.from({ length: depth }, (_, n) => wrapped.map((lines) => lines[n]));
    const height = tiers.reduce((total, tier) => total + heightOfLines(tier), 0);
    if (height < (BOTTOM - TOP) / 3) this.keep(height);
    for (const tier of tiers) {
      this.keep(heightOfLines(tier));
      columns.forEach((column, index) => {
        const line = tier[index];
        if (line) this.place(line, column, this.y);
      });
      this.y += heightOfLines(tier);
    }
  }

  /** One line at a fixed height on the current page. */
  place(line: Text, { left, width }: Omit<Column, 'texts'>, y: number): void {
    const slack = width - this.widthOf(line);
    const indent = { left: 0, centre: slack / 2, right: slack }[line.align ?? 'left'];
    this.document
      .fillColor(line.colour ?? INK)
      .text(line.text, MARGIN + left + indent, y, { lineBreak: false });
  }

  linesOf(text: Text, width: number): Text[] {
    const fits = (line: string): boolean => this.widthOf({ ...text, text: line }) <= width;
    return wrap(text.text, fits).map((line) => ({ ...text, text: line }));
  }

  widthOf({ text, bold = false, size = BODY_SIZE }: Text): number {
    return this.document
      .font(bold ? BOLD_FONT : REGULAR_FONT)
      .fontSize(size)
      .widthOfString(text);
  }
}
