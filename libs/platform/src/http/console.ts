import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fastifyStatic from '@fastify/static';
import type { FastifyInstance } from 'fastify';

/** Where Vite writes the console, from this file's place in `dist`. */
const BUILT = join(__dirname, '../../../../apps/console');
/** A mistaken address under these is a problem document, and never a page. */
const NOT_PAGES = /^\/(v\d+|assets|docs|health|metrics|socket\.io|\.well-known)(\/|$)/;

const PAGE_HEADERS = {
  // Mantine writes its theme into the page as a style element.
  'content-security-policy':
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; " +
    "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
  'referrer-policy': 'same-origin',
};

/** Serves the console's one page at every address that could be a view of it. */
export function serveConsole(fastify: FastifyInstance): void {
  const index = join(BUILT, 'index.html');
  if (!existsSync(join(BUILT, 'assets'))) {
    fastify.get('/', (_, reply) => reply.redirect('/docs'));
    return;
  }
  // Each asset's name holds a hash of its content.
  void fastify.register(fastifyStatic, {
    root: join(BUILT, 'assets'),
    prefix: '/assets/',
    decorateReply: false,
    immutable: true,
    maxAge: '1y',
  });
  fastify.get('/*', ({ url, headers }, reply) => {
    const [path = ''] = url.split('?');
    const isFile = /\.\w+$/.test(path) && !headers.accept?.includes('text/html');
    if (isFile || NOT_PAGES.test(path)) reply.callNotFound();
    else
      void reply.headers(PAGE_HEADERS).type('text/html; charset=utf-8').send(readFileSync(index));
  });
}
