import type { Call } from '../publishers/publisher';
import type { Kept } from './reply-store';

const WARNINGS_SHOWN = 100;
const FAILURES_SHOWN = 10;
const IMPORTS_SHOWN = 50;
const MAX_LINE_LENGTH = 600;

export interface FetchResult {
  calls: number;
  /** Replies, by what became of them. */
  stored: number;
  unchanged: number;
  empty: number;
  /** Values. */
  added: number;
  revised: number;
  imports: number[];
  warnings: string[];
}

/** The text may quote a publisher, and PostgreSQL stores no NUL. */
function lineOf(text: string): string {
  return text.slice(0, MAX_LINE_LENGTH).replace(/[\p{Cc}\p{Surrogate}]+/gu, ' ');
}

function firstOf(items: readonly string[], shown: number): string[] {
  const rest = items.length > shown ? [`and ${items.length - shown} more`] : [];
  return [...items.slice(0, shown), ...rest];
}

/** What one fetch has done so far. */
export class FetchReport {
  private readonly counts = { unchanged: 0, empty: 0, added: 0, revised: 0 };
  private readonly imports: number[] = [];
  private readonly warnings: string[] = [];
  private readonly failures: string[] = [];

  record(call: Call, kept: Kept): void {
    if (kept.as === 'import') {
      this.imports.push(kept.id);
      this.counts.added += kept.added;
      this.counts.revised += kept.revised;
    } else this.counts[kept.as] += 1;
    for (const warning of kept.warnings) {
      if (!call.routineWarnings?.test(warning)) this.warn(call, warning);
    }
  }

  warn(call: Call, warning: string): void {
    this.warnings.push(lineOf(`${call.name}: ${warning}`));
  }

  fail(call: Call, cause: string): void {
    this.failures.push(lineOf(`${call.name}: ${cause}`));
  }

  /** What ended the fetch comes first, so that it is always shown. */
  stop(cause: string): void {
    this.failures.unshift(lineOf(cause));
  }

  /** Why the fetch failed and what it kept, unless it did not fail. */
  get error(): string | undefined {
    if (this.failures.length === 0) return undefined;
    const causes = firstOf(this.failures, FAILURES_SHOWN).map((line) => line.replace(/\.$/, ''));
    const ids = firstOf(this.imports.map(String), IMPORTS_SHOWN).join(', ');
    const kept = ids === '' ? 'Nothing was stored' : `These imports were kept: ${ids}`;
    return `${causes.join('; ')}. ${kept}.`;
  }

  resultAfter(calls: number): FetchResult {
    const { counts, imports } = this;
    const warnings = firstOf(this.warnings, WARNINGS_SHOWN);
    return { calls, stored: imports.length, ...counts, imports, warnings };
  }
}
