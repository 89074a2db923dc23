/** What each part may import, besides itself. Imports point down only. */
const mayImport = {
  'libs/domain': [],
  'libs/clearing': ['libs/domain'],
  'libs/valuation': ['libs/domain', 'libs/clearing'],
  'libs/formats': ['libs/domain', 'libs/clearing', 'libs/valuation'],
  'libs/client': ['libs/domain'],
  'libs/platform': ['libs/domain', 'libs/clearing', 'libs/valuation'],
  'apps/acp': ['libs'],
  'apps/settlement': ['libs'],
  'apps/console': ['libs/client'],
  'apps/cli': ['libs', 'apps', 'migrations'],
  migrations: [],
};
const anyPart = '^(apps|libs|migrations)/';
const serverPackages = 'node_modules/(@nestjs|typeorm|pg|fastify|socket\\.io)/';

module.exports = {
  forbidden: [
    ...Object.entries(mayImport).map(([part, allowed]) => ({
      name: `imports-of-${part.replace('/', '-')}`,
      severity: 'error',
      from: { path: `^${part}/` },
      to: { path: anyPart, pathNot: `^(${[part, ...allowed].join('|')})/` },
    })),
    {
      name: 'through-the-index-only',
      severity: 'error',
      from: { path: '^((?:apps|libs)/[^/]+)/' },
      to: { path: '^(apps|libs)/', pathNot: ['^$1/', '^[^/]+/[^/]+/src/index\\.ts$'] },
    },
    {
      name: 'offline-libraries-load-no-server',
      severity: 'error',
      from: { path: '^libs/(domain|clearing|valuation|formats)/' },
      to: { path: serverPackages },
    },
    {
      name: 'pure-libraries-do-no-io',
      severity: 'error',
      from: { path: '^libs/(domain|clearing|valuation)/' },
      to: { dependencyTypes: ['core'], pathNot: '^(node:)?(crypto|assert)' },
    },
    {
      name: 'no-development-dependencies',
      severity: 'error',
      // The console's packages are bundled into it, so an installation needs none of them.
      from: { pathNot: '^apps/console/' },
      to: { dependencyTypes: ['npm-dev'] },
    },
    {
      name: 'no-undeclared-packages',
      severity: 'error',
      from: {},
      to: { dependencyTypes: ['npm-no-pkg'] },
    },
    {
      name: 'the-console-runs-in-a-browser',
      severity: 'error',
      from: { path: '^apps/console/src/' },
      to: { dependencyTypes: ['core'] },
    },
    {
      name: 'the-console-kit-knows-no-page',
      severity: 'error',
      from: { path: '^apps/console/src/(api|kit)/' },
      to: { path: '^apps/console/src/(areas|shell)/' },
    },
    { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
    { name: 'no-unresolved', severity: 'error', from: {}, to: { couldNotResolve: true } },
  ],
  options: {
    exclude: '\\.spec\\.ts$',
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      // Without the first condition `#domain` resolves to dist/, and violations go unseen.
      conditionNames: ['tieline-source', 'require', 'node', 'import', 'default'],
    },
  },
};
