const MAX_NAMED = 10;

/** One warning that names the first few of what may be thousands, or none where there are none. */
export function naming(warning: string, items: readonly string[]): string[] {
  if (items.length === 0) return [];
  const distinct = [...new Set(items)];
  const more = distinct.length > MAX_NAMED ? `; and ${distinct.length - MAX_NAMED} more` : '';
  return [`${warning}: ${distinct.slice(0, MAX_NAMED).join('; ')}${more}`];
}
