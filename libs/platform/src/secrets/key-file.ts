import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { logRoutine } from '../log';
import { StartError } from '../start-error';
import { SecretKey } from './secret-key';

export const MIN_SECRET_KEY_LENGTH = 32;

/** Linked into place, so that it is never half written, and the first of two writers wins. */
export function createKeyFile(path: string, text = randomBytes(32).toString('hex')): void {
  fs.mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  const draft = `${path}-${randomBytes(8).toString('hex')}`;
  fs.writeFileSync(draft, `${text}\n`, { mode: 0o600, flush: true });
  try {
    fs.linkSync(draft, path);
    const folder = fs.openSync(dirname(path), 'r');
    fs.fsyncSync(folder);
    fs.closeSync(folder);
    logRoutine(`The key to the stored secrets is in ${path}. Keep a copy: no backup holds it.`);
  } catch (error) {
    if (!fs.existsSync(path)) throw error;
  } finally {
    fs.rmSync(draft);
  }
}

export function secretKeyIn(path: string, mayCreate: boolean): SecretKey {
  let text: string;
  try {
    if (mayCreate && !fs.existsSync(path)) createKeyFile(path);
    text = fs.readFileSync(path, 'utf8').trim();
  } catch (error) {
    throw new StartError(
      `The key to the stored secrets cannot be had from ${path} (${(error as Error).message}). ` +
        'Put it there, or give it in TIELINE_SECRET_KEY.',
    );
  }
  if (text.length >= MIN_SECRET_KEY_LENGTH) return new SecretKey(text, path);
  throw new StartError(`The key in ${path} must have ${MIN_SECRET_KEY_LENGTH} or more characters.`);
}
