/**
 * Turns a form's `calendar.paymentDays` into `{ calendar: { paymentDays } }`. Fields are named so
 * that the server's faults find them, and it checks the result.
 */
export function nested(values: Record<string, unknown>): unknown {
  const body: Record<string, unknown> = {};
  for (const [path, value] of Object.entries(values)) {
    if (value === undefined) continue;
    const names = path.split('.');
    const holder = names
      .slice(0, -1)
      .reduce((outer, name) => (outer[name] ??= {}) as Record<string, unknown>, body);
    holder[names.at(-1) ?? path] = value;
  }
  return body;
}
