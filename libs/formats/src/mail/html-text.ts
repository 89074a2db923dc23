import type { HTMLElement, Node } from 'node-html-parser';

const UNSEEN = new Set(['HEAD', 'STYLE', 'SCRIPT', 'TITLE', 'DEL', 'S', 'STRIKE']);
const UNSEEN_STYLE = /display\s*:\s*none|line-through/i;
const BLOCKS = /^(?:P|DIV|LI|H\d|PRE|HR|TABLE|TR|CAPTION|BLOCKQUOTE)$/;
const QUOTATION = /\b(?:gmail_quote|yahoo_quoted|protonmail_quote)\b/;
/** Outlook marks where the earlier message starts, and does not enclose it. */
const EARLIER_MESSAGE = /(?:divRplyFwdMsg|appendonsend|mail-editor-reference-message-container)$/;
const PREFORMATTED_STYLE = /white-space(?:-collapse)?\s*:\s*pre/i;
const DEEPEST_ELEMENT = 300;
const WIDEST_CELL = 50;
const MAX_HTML_LENGTH = 2_000_000;

function isElement(node: Node): node is HTMLElement {
  return 'tagName' in node;
}

/** Far beyond any mail program's, and the time to read it would grow with its square. */
function isTooDeep(node: Node, depth = 0): boolean {
  return depth > DEEPEST_ELEMENT || node.childNodes.some((child) => isTooDeep(child, depth + 1));
}

function unwrapped(text: string): string {
  return text.replace(/[ \t\r\n]+/g, (gap) => (/[\r\n]/.test(gap) ? ' ' : gap));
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
  if (!isElement(node)) return isPreformatted ? node.text : unwrapped(node.text);
  const { tagName } = node;
  const style = node.getAttribute('style') ?? '';
  if (UNSEEN.has(tagName) || UNSEEN_STYLE.test(style)) return '';
  if (tagName === 'BR') return '\n';
  // A row with a table inside it is page layout, and so is a row of one cell.
  const cells = tagName === 'TR' && node.children.length > 1 && !node.querySelector('table');
  if (cells) return `\n${cellsOf(node).join('\t')}\n`;

  const keepsLines = isPreformatted || tagName === 'PRE' || PREFORMATTED_STYLE.test(style);
  const text = node.childNodes.map((child) => textOf(child, keepsLines)).join('');
  if (EARLIER_MESSAGE.test(node.id)) return `\n-----Original Message-----\n${text}`;
  if (tagName === 'BLOCKQUOTE' || QUOTATION.test(node.getAttribute('class') ?? '')) {
    return `\n${text.replace(/^(?!>)(?=.)/gm, '> ')}\n`;
  }
  return BLOCKS.test(tagName) ? `\n${text}\n` : text;
}

/** What a reader would see, with tabs between a table's cells and `>` before what is quoted. */
export async function textOfHtml(html: string): Promise<string> {
  if (html.length > MAX_HTML_LENGTH) throw new Error('its HTML is too long');
  const { parse } = await import('node-html-parser');
  const options = { blockTextElements: { script: false, style: false } };
  if (isTooDeep(parse(html, { ...options, parseNoneClosedTags: true }))) {
    throw new Error('its HTML is nested too deeply');
  }
  return textOf(parse(html, options), false)
    .replace(/\n(?: *\n)+/g, '\n')
    .replace(/^\s*<!doctype[^>]*>/i, '');
}
