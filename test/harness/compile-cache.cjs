// Preloaded into the commands that tests start, some hundreds of times a run. Finding and compiling
// modules is half of each start, and Node has a cache of its own for that only from version 22.
const fs = require('node:fs');
const Module = require('node:module');
const { dirname, join } = require('node:path');
const { deserialize, serialize } = require('node:v8');
const { Script } = require('node:vm');

// The folder lasts for one run of the tests, so nothing in it can be out of date.
const file = join(process.env.TEST_COMPILE_CACHE, `cache-${/^\w*/.exec(process.argv[2] ?? '')[0]}`);
const isKnown = fs.existsSync(file);
const { paths, code } = isKnown
  ? deserialize(fs.readFileSync(file))
  : { paths: new Map(), code: new Map() };
const scripts = new Map();

const { _resolveFilename: resolve } = Module;
Module._resolveFilename = (request, parent, isMain, options) => {
  if (options || !parent) return resolve(request, parent, isMain, options);
  const key = `${parent.path}\0${request}`;
  if (!paths.has(key)) paths.set(key, resolve(request, parent, isMain));
  return paths.get(key);
};

const { _compile: compile } = Module.prototype;
Module.prototype._compile = function (source, filename, ...rest) {
  // ES modules, and `import()`, need Node's own loader.
  if (
    rest[0] === 'module' ||
    /^#!|^(import|export) |\bimport\((?!['"][^'"]*['"]\)\.[A-Z])/m.test(source)
  ) {
    return compile.call(this, source, filename, ...rest);
  }
  const script = new Script(Module.wrap(source), { filename, cachedData: code.get(filename) });
  if (!isKnown) scripts.set(filename, script);
  const ownRequire = Object.assign((id) => this.require(id), {
    resolve: (id, options) => Module._resolveFilename(id, this, false, options),
    cache: Module._cache,
    main: process.mainModule,
  });
  return script
    .runInThisContext()
    .call(this.exports, this.exports, ownRequire, this, filename, dirname(filename));
};

// At the end, so that it has the functions that were compiled as they ran.
process.on('exit', (status) => {
  if (isKnown || status !== 0 || fs.existsSync(file)) return;
  for (const [filename, script] of scripts) code.set(filename, script.createCachedData());
  fs.writeFileSync(`${file}-${process.pid}`, serialize({ paths, code }));
  fs.renameSync(`${file}-${process.pid}`, file);
});
