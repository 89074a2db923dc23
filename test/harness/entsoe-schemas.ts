import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

const [NOT_WELL_FORMED, INVALID] = [1, 3];

/** What libxml2's xmllint finds wrong with some documents, by one of the schemas in a folder. */
export function schemaFaultsOf(folder: string, schema: string, ...documents: (string | Buffer)[]) {
  const args = ['--nonet', '--noout', '--schema', join(folder, schema), '-'];
  return documents.flatMap((input) => {
    const { status, stderr, error } = spawnSync('xmllint', args, { input, encoding: 'utf8' });
    if (status === 0) return [];
    if (status === NOT_WELL_FORMED || status === INVALID) return [stderr];
    throw new Error(`xmllint did not run (Debian has it in libxml2-utils): ${error ?? stderr}`);
  });
}
