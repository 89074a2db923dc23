const { mkdtempSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const {
  EmbeddedPostgres,
} = require('../../dist/libs/platform/src/database/embedded/embedded-postgres.js');

/** One real PostgreSQL for the run. Each test file makes its own database in it. */
module.exports = async () => {
  const folder = mkdtempSync(join(tmpdir(), 'tieline-test-'));
  const postgres = await EmbeddedPostgres.start(
    folder,
    process.env.TIELINE_POSTGRES_DIR || undefined,
  );
  globalThis.testPostgres = { folder, postgres };
  // Keeps the generated secret key out of the developer's home folder.
  process.env.XDG_CONFIG_HOME = folder;
  process.env.TEST_COMPILE_CACHE = folder;
  process.env.TEST_POSTGRES_URL = postgres.url;
};
