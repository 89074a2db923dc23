import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { MIN_SECRET_KEY_LENGTH, SecretKey, secretKeyIn, type SecretKeys } from '#platform';
import { CommandError, EXIT } from '../exit';
import { setting } from './environment';

interface Place {
  data: string;
  databaseUrl?: string;
}

function keySetting(name: string): SecretKey | undefined {
  const format = { test: (text: string) => text.trim().length >= MIN_SECRET_KEY_LENGTH };
  const text = setting(name, format, `${MIN_SECRET_KEY_LENGTH} or more characters`);
  return text === undefined ? undefined : new SecretKey(text.trim(), name);
}

/** Instances that share a database may each have another --data, but on one machine share a home. */
function defaultFile({ data, databaseUrl }: Place): string {
  if (databaseUrl === undefined) return resolve(data, 'secret-key');
  const config = setting('XDG_CONFIG_HOME', /\S/, 'a folder') ?? join(homedir(), '.config');
  return resolve(config, 'tieline', 'secret-key');
}

export function secretKeysOf(place: Place): SecretKeys & { file?: string } {
  const given = keySetting('TIELINE_SECRET_KEY');
  const file = setting('TIELINE_SECRET_KEY_FILE', /\S/, 'the path of a file');
  if (given && file !== undefined) {
    throw new CommandError(
      'Set TIELINE_SECRET_KEY or TIELINE_SECRET_KEY_FILE, not both.',
      EXIT.usage,
    );
  }
  const former = keySetting('TIELINE_FORMER_SECRET_KEY');
  if (given) return { current: () => given, former };
  const path = resolve(file ?? defaultFile(place));
  return { current: (mayCreate) => secretKeyIn(path, mayCreate), former, file: path };
}
