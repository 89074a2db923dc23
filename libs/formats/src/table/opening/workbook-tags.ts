export function tagsNamed(name: string, xml: string): string[] {
  return xml.match(new RegExp(`<(?:\\w+:)?${name}\\s[^<>]*>`, 'g')) ?? [];
}

/** The first such element, from its opening tag to its closing one. */
export function elementNamed(name: string, xml: string): string {
  const opening = new RegExp(`<(?:\\w+:)?${name}\\b`).exec(xml);
  const end = opening ? xml.indexOf(`${name}>`, opening.index + opening[0].length) : -1;
  return opening && end >= 0 ? xml.slice(opening.index, end) : '';
}

/** Each cell is asked for the same few. */
const ATTRIBUTES = new Map<string, RegExp>();

export function attribute(tag: string, name: string): string | undefined {
  const pattern = ATTRIBUTES.get(name) ?? new RegExp(`\\s${name}=["']([^"']*)`);
  ATTRIBUTES.set(name, pattern);
  return pattern.exec(tag)?.[1];
}
