import { fastifyCookie } from '@fastify/cookie';
import type { DynamicModule } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyReply } from 'fastify';
import type { SignedRequest } from '../identity/caller';
import { SocketAdapter } from '../sockets/socket-adapter';
import { MAX_FILE_BYTES, MAX_REQUEST_BYTES } from '../validation/readable';
import { serveConsole } from './console';
import { parseJsonBody } from './json-body';
import { serveOpenApi } from './openapi';
import { sendProblem } from './problem.filter';
import { securityHeadersFor } from './security-headers';
import { takesFile } from './upload';

/** HTTP and Socket.IO on one port, not yet listening. */
export async function createWebServer(
  root: DynamicModule,
  trustedProxies?: string[],
): Promise<NestFastifyApplication> {
  const adapter = new FastifyAdapter({
    bodyLimit: MAX_REQUEST_BYTES,
    trustProxy: trustedProxies ?? false,
    // Fastify's own reply to a request that arrives while it closes is no problem document.
    return503OnClosing: false,
    frameworkErrors: (error: Error, _: unknown, reply: FastifyReply) => sendProblem(error, reply),
  });
  const fastify = adapter.getInstance();
  fastify.removeAllContentTypeParsers();
  fastify.addContentTypeParser(
    '*',
    { parseAs: 'buffer' },
    (request: SignedRequest, bytes: Buffer) => {
      request.bytes = bytes;
      return Promise.resolve().then(() =>
        takesFile(request.routeOptions)
          ? bytes
          : parseJsonBody(bytes, request.headers['content-type']),
      );
    },
  );
  fastify.addHook('onRoute', (route) => {
    if (takesFile(route)) route.bodyLimit = MAX_FILE_BYTES;
  });
  fastify.addHook('onRequest', (request, reply, done) => {
    void reply.headers(securityHeadersFor(request));
    done();
  });
  // Its parser loads only when it is registered. Sockets share it, so no hook is needed.
  await fastify.register(fastifyCookie, { hook: false });
  serveConsole(fastify);

  const app = await NestFactory.create<NestFastifyApplication>(root, adapter, {
    bodyParser: false,
    abortOnError: false,
    logger: ['fatal', 'error'],
  });
  app.useWebSocketAdapter(new SocketAdapter(app));
  serveOpenApi(app);
  return app;
}
