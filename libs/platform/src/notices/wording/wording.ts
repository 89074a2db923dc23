import type { Events, EventType } from '#domain';

export interface Wording {
  subject: string;
  lines: string[];
  /** The console's page for it. */
  path?: string;
}

export type Wordings = { [Type in EventType]?: (data: Events[Type]) => Wording };
