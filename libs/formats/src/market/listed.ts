const MAX_LISTED = 10;

/** The first few of what may be thousands, for one warning that names them. */
export function listed(items: readonly string[]): string {
  const distinct = [...new Set(items)];
  const more = distinct.length - MAX_LISTED;
  return distinct.slice(0, MAX_LISTED).join('; ') + (more > 0 ? `; and ${more} more` : '');
}
