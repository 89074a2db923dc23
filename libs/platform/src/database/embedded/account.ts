import { statSync } from 'node:fs';

/** Whom PostgreSQL runs as. Empty for the current user. */
export interface Account {
  uid?: number;
  gid?: number;
}

const NOBODY = 65_534;

/** PostgreSQL will not run as root, so root runs it as the data's owner, or as `nobody`. */
export function accountFor(cluster: string): Account {
  if (process.getuid?.() !== 0) return {};
  const owner = statSync(cluster, { throwIfNoEntry: false });
  if (owner && owner.uid !== 0) return { uid: owner.uid, gid: owner.gid };
  return { uid: NOBODY, gid: NOBODY };
}

/**
 * Another account cannot walk to our data through a closed folder, such as root's home. On Linux
 * it need not: it is handed the folder as its working directory, and the password as an open file.
 */
export function usesHandles({ uid }: Account): boolean {
  return uid !== undefined && process.platform === 'linux';
}
