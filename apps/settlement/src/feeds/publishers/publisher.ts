import type { ImportOptions } from '../../imports/import.dto';
import type { FeedSelection, FetchRange } from '../feed.dto';

export interface Call {
  /** Says what is asked for, in the import's name and in warnings. */
  name: string;
  /** Follows the base address. */
  path: string;
  query?: Record<string, string | string[]>;
  /** What the reply does not say about itself. */
  options?: Omit<ImportOptions, 'name'>;
  /** Warnings of the reader that follow from how the call is made, and tell the user nothing. */
  routineWarnings?: RegExp;
}

export interface Reply {
  status: number;
  body: Buffer;
  /** The body quoted the token, which has been blanked out. */
  isRedacted: boolean;
}

/** What a publisher's steps can do in one fetch. */
export interface Session {
  /** Paced and retried. Throws `CallFailed` or `FetchStopped` where there is no usable reply. */
  get(call: Call): Promise<Reply>;
  /** Imports a reply. An error or a refused file is recorded as a failure, and gives false. */
  keep(call: Call, reply: Reply): Promise<boolean>;
  noData(call: Call, how: string): void;
  warn(call: Call, warning: string): void;
  /** Runs a part of the fetch. If one of its calls fails, the other parts still run. */
  attempt(step: Step): Promise<void>;
}

export type Step = (session: Session) => Promise<void>;

export interface Publisher {
  title: string;
  baseUrl: string;
  /** Every field that it takes, with its default. */
  selection: FeedSelection;
  /** Where its token goes, if it needs one. */
  token?: { query: string } | { header: string };
  /** Keeps the calls under its rate limit. */
  pauseMs: number;
  /** How long it shuts out a caller that it finds too fast, and how it shows that besides a 429. */
  ban?: { minutes: number; dropsConnections: boolean };
  stepsOf(range: FetchRange, selection: FeedSelection, today: string): Step[];
}
