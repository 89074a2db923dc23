import { instantOf } from '#domain';
import type { Page } from '#platform';
import { parsed } from '../json-text';
import type { VersionsJson } from './market-store';
import { Timeline } from './timeline';

/** Whether a version stands depends on all the others, on whatever page they are. */
export function pageOfVersions(
  json: VersionsJson,
  after: number,
  limit: number,
): Page<{ import: number; standing: boolean; value: object }> {
  const versions = parsed(json);
  const timeline = new Timeline(versions);
  const items = versions.slice(after, after + limit).map((version) => {
    const own = { start: instantOf(version.startMs), end: instantOf(version.endMs) };
    const standing = timeline.standing(own).includes(version);
    return { import: version.import, standing, value: version.value };
  });
  return { items, next: versions.length > after + limit ? after + limit : null };
}
