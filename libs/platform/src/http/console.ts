import type { FastifyInstance } from 'fastify';

export function serveConsole(fastify: FastifyInstance): void {
  fastify.get('/', (_, reply) => reply.redirect('/docs'));
}
