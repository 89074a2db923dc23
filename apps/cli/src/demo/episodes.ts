import { isBefore, msOf, type Instant } from '#domain';
import type { Cast } from './cast';
import { advanceTo, readClock } from './sandbox-clock';
import { Steps } from './steps';

/** One thing that happened. It may move the clock, but not as far as the next one. */
export interface Episode {
  name: string;
  at: Instant;
  /** `isResumed` where an earlier start had begun it. */
  play(steps: Steps, isResumed: boolean): Promise<unknown>;
}

/** The clock is the only record of progress, so a start that was interrupted goes on where it stopped. */
export async function playInOrder(cast: Cast, episodes: readonly Episode[]): Promise<void> {
  const { admin } = cast.roles;
  const { now } = await readClock(admin);
  const inOrder = episodes.toSorted((a, b) => msOf(a.at) - msOf(b.at));
  const lastBegun = inOrder.findLastIndex(({ at }) => !isBefore(now, at));
  for (const [index, episode] of inOrder.entries()) {
    if (index < lastBegun) continue;
    await advanceTo(admin, episode.at);
    await episode.play(new Steps(cast, episode.name), index === lastBegun);
  }
}
