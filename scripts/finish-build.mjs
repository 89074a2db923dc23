import { chmodSync, writeFileSync } from 'node:fs';

chmodSync('dist/apps/cli/src/main.js', 0o755);
// Written last, so that set-up.mjs never takes a failed or interrupted build for a good one.
writeFileSync('dist/.built', '');
