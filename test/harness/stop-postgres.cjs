const { rmSync } = require('node:fs');

module.exports = async () => {
  const { folder, postgres } = globalThis.testPostgres;
  await postgres.stop();
  rmSync(folder, { recursive: true });
};
