import type { HTMLElement, Node } from 'node-html-parser';

const UNSEEN = new Set(['HEAD', 'STYLE', 'SCRIPT', 'TITLE', 'DEL', 'S', 'STRIKE']);
const UNSEEN_STYLE = /display\s*:\s*none|line-through/i;
const BLOCKS = /^(?:P|DIV|LI|H\d|PRE|HR|TABLE|TR|CAPTION|BLOCKQUOTE)$/;
const QUOTATION = /\b(?:gmail_quote|yahoo_quoted|protonmail_quote)\b/;
/** Outlook marks where the earlier message starts, and does not enclose it. */
const EARLIER_MESSAGE = /(?:divRplyFwdMsg|appendonsend|mail-editor-reference-message-container)$/;
const WIDEST_CELL = 50;
const MAX_HTML_LENGTH = 2_000_000;

function isElement(node: Node): node is HTMLElement {
  return 'tagName' in node;
}

function cellsOf(row: HTMLElement): string[] {
  return row.children
    .filter(({ tagName }) => tagName === 'TD' || tagName === 'TH')
    .flatMap((cell) => {
      const span = Math.min(Number(cell.getAttribute('colspan')) || 1, WIDEST_CELL);
      const text = textOf(cell, false).replace(/\s+/g, ' ').trim();
      return [text, ...Array<string>(Math.max(Math.floor(span) - 1, 0)).fill('')];
    });
}

function textOf(node: Node, isPreformatted: boolean): string {
  if (!isElement(node)) return isPreformatted ? node.text : node.text.replace(/ *[\r\n]\s*/g, ' ');
  const { tagName } = node;
  if (UNSEEN.has(tagName) || UNSEEN_STYLE.test(node.getAttribute('style') ?? '')) return '';
  if (tagName === 'BR') return '\n';
  // A row with a table inside it is page layout, and so is a row of one cell.
  const cells = tagName === 'TR' && node.children.length > 1 && !node.querySelector('table');
  if (cells) return `\n${cellsOf(node).join('\t')}\n`;

  const inner = node.childNodes.map((child) => textOf(child, isPreformatted || tagName === 'PRE'));
  const text = inner.join('');
  if (EARLIER_MESSAGE.test(node.id)) return `\n-----Original Message-----\n${text}`;
  if (tagName === 'BLOCKQUOTE' || QUOTATION.test(node.getAttribute('class') ?? '')) {
    return `\n${text.replace(/^/gm, '> ')}\n`;
  }
  return BLOCKS.test(tagName) ? `\n${text}\n` : text;
}

/** What a reader would see, with tabs between a table's cells and `>` before what is quoted. */
export async function textOfHtml(html: string): Promise<string> {
  if (html.length > MAX_HTML_LENGTH) throw new Error('its HTML is too long');
  const { parse } = await import('node-html-parser');
  const root = parse(html, { blockTextElements: { script: false, style: false } });
  return textOf(root, false)
    .replace(/\n(?: *\n)+/g, '\n')
    .replace(/^\s*<!doctype[^>]*>/i, '');
}
