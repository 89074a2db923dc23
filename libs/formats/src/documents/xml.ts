import { XMLParser } from 'fast-xml-parser';
import { assertWithin, countOf, mostOf, pastLimit } from '../limits';
import { refusedFile } from '../table/unreadable-file';

export interface XmlDocument {
  root: string;
  /** Values are text. An element that repeats is a list, and an attribute is `@name`. */
  content: unknown;
}

const PARSER = new XMLParser({
  parseTagValue: false,
  processEntities: false,
  maxNestedTags: mostOf('depth'),
  removeNSPrefix: true,
  ignoreDeclaration: true,
  ignorePiTags: true,
  attributeNamePrefix: '@',
  // Only HMRC keeps data in an attribute. Any other would turn its element's text into an object.
  ignoreAttributes: (name) => name !== 'Period',
});

/** A table's title may be in angle brackets too, but it closes no element. */
export function looksLikeXml(text: string): boolean {
  return /^\s*<[?!]/.test(text) || (/^\s*<[a-z]/i.test(text) && /<\/|\/>/.test(text));
}

/** An entity can only be declared in a DOCTYPE, so without one there is none to expand or fetch. */
export function assertPlainXml(text: string): void {
  if (/<!(DOCTYPE|ENTITY)/i.test(text)) {
    throw refusedFile('unsupported-format', 'is XML with a DOCTYPE, which no publisher sends');
  }
  for (let at = 0; at < text.length;) {
    const found = text.indexOf('<', at + 1);
    const next = found < 0 ? text.length : found;
    assertWithin('tagLength', next - at);
    at = next;
  }
}

export function parseXml(text: string): XmlDocument {
  if (/^\s*<(!doctype html|html)/i.test(text)) {
    const title = /<title>([^<]{1,200})</i.exec(text)?.[1]?.trim();
    throw refusedFile(
      'unsupported-format',
      `is a web page${title ? ` ("${title}")` : ''}, not data`,
    );
  }
  assertWithin('xmlTags', countOf('<', text));
  assertPlainXml(text);
  try {
    const parsed = PARSER.parse(text.trimStart(), true) as Record<string, unknown>;
    const [root = '', content] = Object.entries(parsed)[0] ?? [];
    return { root, content };
  } catch (error) {
    const cause = (error instanceof Error ? error.message : String(error)).replace(/\s+/g, ' ');
    if (cause.startsWith('Maximum nested tags')) throw pastLimit('depth');
    throw refusedFile('damaged-file', `is damaged or incomplete XML: ${cause.slice(0, 200)}`);
  }
}
