import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

/** A suite on one of the publishers' files, which lie outside the project. */
export function describePublished(title: string, file: string, suite: (path: string) => void) {
  const folder = process.env.TIELINE_PUBLISHED_DIR;
  const path = folder ? resolve(folder, file) : undefined;
  if (path && existsSync(path)) {
    describe(title, () => suite(path));
    return;
  }
  const cause = path ? `${path} does not exist` : 'TIELINE_PUBLISHED_DIR is not set';
  process.stderr.write(`SKIPPED "${title}": ${cause}.\n`);
  it.skip(`${title} (${cause})`, () => {
    throw new Error(cause);
  });
}
