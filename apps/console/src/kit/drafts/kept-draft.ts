import { useState } from 'react';
import { useMe } from '../../api';

/** Work in progress that outlives a reload or an ended session, for one person in one tab. */
export function useKeptDraft<Draft>(name: string) {
  const key = `tieline-draft:${useMe().id}:${name}`;
  const [draft, setDraft] = useState(() => {
    const kept = sessionStorage.getItem(key);
    return kept === null ? undefined : (JSON.parse(kept) as Draft);
  });
  const keep = (next: Draft | undefined) => {
    setDraft(next);
    sessionStorage.removeItem(key);
    try {
      if (next !== undefined) sessionStorage.setItem(key, JSON.stringify(next));
    } catch {
      // A draft too large to keep can still be sent.
    }
  };
  return [draft, keep] as const;
}

/** Whether pasted text begins with a table's headings, which only the server can read. */
export function hasHeadings(text: string): boolean {
  return text.split('\n', 10).some((line) => /volume|\bmw\b/i.test(line) && /price/i.test(line));
}
