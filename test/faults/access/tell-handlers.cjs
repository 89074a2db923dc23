// Loaded into the server, to write down each route and socket listener as it is really bound.
const { subscribe } = require('node:diagnostics_channel');
const { appendFileSync } = require('node:fs');
const { createRequire } = require('node:module');

// Nest may have a copy of its own.
const { Socket } = createRequire(require.resolve('@nestjs/platform-socket.io'))('socket.io');

const tell = (line) => appendFileSync(process.env.HANDLERS_FILE, `${line}\n`);

subscribe('fastify.initialization', ({ fastify }) => {
  fastify.addHook('onRoute', ({ method, url }) => {
    for (const verb of [method].flat()) tell(`route ${verb} ${url}`);
  });
});

for (const way of ['on', 'addListener', 'prependListener', 'onAny', 'prependAny']) {
  const listen = Socket.prototype[way];
  Socket.prototype[way] = function (...args) {
    tell(`message ${way.endsWith('Any') ? '*' : String(args[0])}`);
    return listen.apply(this, args);
  };
}
