// Writes the document from which the client's and the console's types are generated.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

const data = mkdtempSync(join(tmpdir(), 'tieline-openapi-'));
// Run by root, PostgreSQL is another user, who must reach its folder.
chmodSync(data, 0o711);
const args = ['dist/apps/cli/src/main.js', 'serve', '--sandbox', '--port', '0', '--data', data];
const server = spawn(process.execPath, args, {
  stdio: ['ignore', 'pipe', 'inherit'],
  env: { ...process.env, DATABASE_URL: '', TIELINE_LOG_LEVEL: 'error' },
});
const ended = once(server, 'exit');

process.exitCode = 1;
try {
  for await (const line of createInterface(server.stdout)) {
    const [, url] = /is ready at (\S+)/.exec(line) ?? [];
    if (!url) continue;
    const document = await (await globalThis.fetch(`${url}/openapi.json`)).json();
    writeFileSync('docs/openapi.json', `${JSON.stringify(document, null, 1)}\n`);
    process.exitCode = 0;
    break;
  }
} finally {
  server.kill();
  await ended;
  rmSync(data, { recursive: true });
}
