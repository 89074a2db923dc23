/** For names that come from a file. A plain object would find a built-in under `constructor`. */
export function lookupTable<Value>(entries: Record<string, Value>): Partial<Record<string, Value>> {
  return Object.assign(Object.create(null) as Record<string, Value>, entries);
}
