// Neither UTC nor UK time, and off the hour, so that code leaning on the machine's zone fails.
process.env.TZ = 'America/St_Johns';

// Jest cannot require these untransformed. From `@noble` on, they are pdfkit's.
const esModules = [
  'jose',
  'content-disposition',
  '@noble',
  'brotli',
  'fontkit',
  'dfa',
  'linebreak',
  'unicode-properties',
  'unicode-trie',
];

const shared = {
  testEnvironment: 'node',
  testEnvironmentOptions: { customExportConditions: ['tieline-source', 'node', 'require'] },
  modulePathIgnorePatterns: ['<rootDir>/dist', '<rootDir>/.tieline'],
  transformIgnorePatterns: [`/node_modules/(?!(${esModules.join('|')})/)`],
  transform: {
    '^.+\\.[jt]s$': [
      '@swc/jest',
      {
        jsc: {
          target: 'es2022',
          parser: { syntax: 'typescript', decorators: true },
          transform: {
            legacyDecorator: true,
            decoratorMetadata: true,
            useDefineForClassFields: false,
          },
        },
      },
    ],
  },
};

const withPostgres = {
  ...shared,
  globalSetup: '<rootDir>/test/harness/start-postgres.cjs',
  globalTeardown: '<rootDir>/test/harness/stop-postgres.cjs',
};

export default {
  testTimeout: 60_000,
  maxWorkers: 2,
  testSequencer: '<rootDir>/test/harness/slowest-first.cjs',
  projects: [
    { ...shared, displayName: 'unit', testMatch: ['<rootDir>/{apps,libs}/**/*.spec.ts'] },
    ...['e2e', 'scenarios', 'mail', 'faults', 'install', 'published'].map((name) => ({
      ...withPostgres,
      displayName: name,
      testMatch: [`<rootDir>/test/${name}/**/*.spec.ts`],
    })),
  ],
};
