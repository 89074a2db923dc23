import type { z } from 'zod';

/** Refuses a list in which two items have the same `key`. */
export function unique<Key extends string>(key: Key) {
  return (items: Record<Key, unknown>[], context: z.RefinementCtx): void => {
    const seen = new Set<unknown>();
    items.forEach((item, index) => {
      if (seen.has(item[key])) {
        context.addIssue({ code: 'custom', path: [index, key], message: 'is used twice' });
      }
      seen.add(item[key]);
    });
  };
}
