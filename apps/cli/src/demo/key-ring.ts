import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { parseEnv } from 'node:util';
import { Api } from './api';

/** The demo's address and keys, kept in a file that a shell can source. */
export class KeyRing {
  private readonly values: NodeJS.Dict<string>;

  constructor(
    readonly file: string,
    private readonly url: string,
  ) {
    this.values = existsSync(file) ? parseEnv(readFileSync(file, 'utf8')) : {};
    this.save('TIELINE_URL', url);
  }

  /** Uses the kept key while it works, and else has a new one made. */
  async signIn(name: string, makeKey: () => Promise<{ key: string }>): Promise<Api> {
    const kept = new Api(this.url, this.values[name]);
    if (await kept.isSignedIn()) return kept;
    const { key } = await makeKey();
    this.save(name, key);
    return new Api(this.url, key);
  }

  private save(name: string, value: string): void {
    this.values[name] = value;
    const lines = Object.entries(this.values).map((entry) => `export ${entry.join('=')}\n`);
    writeFileSync(`${this.file}.new`, lines.join(''), { mode: 0o600 });
    renameSync(`${this.file}.new`, this.file);
  }
}
