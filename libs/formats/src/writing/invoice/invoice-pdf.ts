import { buffer } from 'node:stream/consumers';
import type { InvoiceContent } from '#domain';
import { GREY, Pages, REGULAR_FONT, WIDTH } from './pages';
import { drawSections } from './sections';
import { wordingOf } from './wording';

const FULL_WIDTH = { left: 0, width: WIDTH };
const BANNER_Y = 28;
const FOOT_Y = 796;
const PAGE_NUMBER_WIDTH = 90;

function markAsSpecimen(document: PDFKit.PDFDocument, pages: Pages): void {
  const mark = { bold: true, colour: '#b3261e', align: 'centre' } as const;
  const text = 'SPECIMEN: issued by a sandbox. Not a demand for payment, and not valid for VAT.';
  pages.place({ text, ...mark }, FULL_WIDTH, BANNER_Y);
  const { width, height } = document.page;
  document
    .save()
    .rotate(-40, { origin: [width / 2, height / 2] })
    .fillOpacity(0.09);
  pages.place({ text: 'SPECIMEN', size: 96, ...mark }, FULL_WIDTH, height / 2 - 56);
  document.restore();
}

function drawFoot(pages: Pages, name: string, pageNumber: string): void {
  const style = { size: 7.5, colour: GREY };
  const [firstLine] = pages.linesOf({ text: name, ...style }, WIDTH - PAGE_NUMBER_WIDTH);
  if (firstLine) pages.place(firstLine, FULL_WIDTH, FOOT_Y);
  pages.place({ text: pageNumber, ...style, align: 'right' }, FULL_WIDTH, FOOT_Y);
}

/** For a caller that will draw under a lock, and should not also load pdfkit under it. */
export async function loadPdfWriter(): Promise<void> {
  await import('pdfkit');
}

/** An A4 invoice or note. The same content always gives the same bytes. */
export async function writeInvoicePdf(invoice: InvoiceContent): Promise<Buffer> {
  const wording = wordingOf(invoice);
  const name = `${wording.title} ${invoice.number}`;
  const { default: PdfDocument } = await import('pdfkit');
  const document = new PdfDocument({
    size: 'A4',
    margin: 0,
    font: REGULAR_FONT,
    lang: 'en-GB',
    pdfVersion: '1.4',
    bufferPages: true,
    info: {
      Title: name,
      Author: invoice.issuer.name,
      Subject: invoice.subject,
      Creator: 'Tieline',
      CreationDate: new Date(invoice.issuedOn),
    },
  });

  const pages = new Pages(document);
  drawSections(pages, invoice, wording);
  const { count } = document.bufferedPageRange();
  for (let index = 0; index < count; index += 1) {
    document.switchToPage(index);
    drawFoot(pages, name, `Page ${index + 1} of ${count}`);
    if (invoice.specimen) markAsSpecimen(document, pages);
  }
  document.end();
  return buffer(document);
}
