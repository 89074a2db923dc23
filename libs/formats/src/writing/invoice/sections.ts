import type { InvoiceContent, InvoiceParty } from '#domain';
import { GREY, NAVY, WIDTH } from './pages';
import type { Column, Pages, Style, Text } from './pages';
import type { InvoiceWording, Labelled } from './wording';

const GAP = 14;
const HALF = (WIDTH - 2 * GAP) / 2;
const LABEL_WIDTH = 90;
const VAT_WIDTH = 78;
const MIN_AMOUNT_WIDTH = 80;
const CAPTION: Style = { size: 8, bold: true, colour: NAVY };
const TOTAL: Style = { size: 10.5, bold: true };

function drawLabelled(pages: Pages, rows: readonly Labelled[]): void {
  for (const [label, value] of rows) {
    pages.row([
      { left: 0, width: LABEL_WIDTH, texts: [{ text: label, colour: GREY }] },
      { left: LABEL_WIDTH, width: WIDTH - LABEL_WIDTH, texts: [{ text: value }] },
    ]);
  }
}

/** `room` keeps a caption on the page of what it introduces. */
function drawCaption(pages: Pages, text: string, room = 50): void {
  pages.skip(GAP);
  pages.keep(room);
  pages.paragraph({ text, ...CAPTION });
  pages.skip(2);
}

function partyTexts(role: string, { name, address, vatNumber }: InvoiceParty): Text[] {
  return [
    { text: role, ...CAPTION },
    { text: name, bold: true },
    ...address.map((text) => ({ text })),
    ...(vatNumber === null ? [] : [{ text: `VAT number: ${vatNumber}` }]),
  ];
}

function drawHeading(pages: Pages, wording: InvoiceWording): void {
  pages.paragraph({ text: wording.title.toUpperCase(), size: 19, bold: true, colour: NAVY });
  pages.rule({ heavy: true });
  pages.skip(10);
  drawLabelled(pages, wording.references);
  pages.skip(GAP + 4);
  pages.row([
    { left: 0, width: HALF, texts: partyTexts('SUPPLIER', wording.supplier) },
    { left: WIDTH - HALF, width: HALF, texts: partyTexts('CUSTOMER', wording.customer) },
  ]);
}

function drawItems(pages: Pages, invoice: InvoiceContent, wording: InvoiceWording): void {
  const { items, subtotals, total } = wording;
  // The column grows with its figures, since an amount must not break across lines.
  const widest = [...items.map(({ net }) => net), ...subtotals.map(([, net]) => net), total[1]]
    .map((text) => pages.widthOf({ text, ...TOTAL }))
    .reduce((most, width) => Math.max(most, width), MIN_AMOUNT_WIDTH);
  const amountWidth = Math.min(Math.ceil(widest), HALF);
  const amountLeft = WIDTH - amountWidth;
  const vatLeft = amountLeft - GAP - VAT_WIDTH;
  const amountColumn = (text: string, style: Style): Column => ({
    left: amountLeft,
    width: amountWidth,
    texts: [{ text, ...style, align: 'right' }],
  });
  const drawItem = ({ description, vat, net }: (typeof items)[number], style: Style = {}): void => {
    pages.row([
      { left: 0, width: vatLeft - GAP, texts: [{ text: description, ...style }] },
      { left: vatLeft, width: VAT_WIDTH, texts: [{ text: vat, ...style }] },
      amountColumn(net, style),
    ]);
    pages.skip(2);
    pages.rule({ heavy: style === CAPTION });
    pages.skip(5);
  };
  const drawSum = ([text, amount]: Labelled, style: Style = {}): void => {
    pages.row([
      { left: 0, width: amountLeft - GAP, texts: [{ text, ...style, align: 'right' }] },
      amountColumn(amount, style),
    ]);
    pages.skip(2);
  };
  const drawHead = (): void =>
    drawItem({ description: 'DESCRIPTION', vat: 'VAT', net: `NET (${invoice.currency})` }, CAPTION);

  pages.skip(GAP + 4);
  pages.keep(90);
  pages.paragraph({ text: invoice.subject, size: 11, bold: true });
  pages.skip(8);
  drawHead();
  pages.runningHead = drawHead;
  for (const item of items) drawItem(item);
  pages.runningHead = undefined;

  pages.keep(60);
  pages.skip(2);
  for (const subtotal of subtotals) drawSum(subtotal);
  pages.rule({ left: Math.max(0, amountLeft - 150), heavy: true });
  pages.skip(5);
  drawSum(total, TOTAL);
}

function drawSentences(pages: Pages, caption: string, sentences: readonly string[]): void {
  if (sentences.length > 0) drawCaption(pages, caption);
  for (const text of sentences) {
    pages.paragraph({ text, size: 8.5 });
    pages.skip(2);
  }
}

export function drawSections(pages: Pages, invoice: InvoiceContent, wording: InvoiceWording): void {
  drawHeading(pages, wording);
  drawItems(pages, invoice, wording);
  drawCaption(pages, 'PAYMENT', 100);
  pages.paragraph({ text: wording.payment, bold: true });
  pages.skip(4);
  drawLabelled(pages, wording.paymentDetails);
  drawSentences(pages, 'VAT', wording.vatStatements);
  drawSentences(pages, 'NOTES', invoice.notes);
}
