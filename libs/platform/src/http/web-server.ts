import type { Server as TlsServer } from 'node:tls';
import { fastifyCookie } from '@fastify/cookie';
import type { DynamicModule } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyReply } from 'fastify';
import type { SignedRequest } from '../identity/caller';
import type { Metrics } from '../metrics/metrics';
import { noteAnswer, REQUEST_ID, requestIdOf } from '../metrics/request-log';
import { SocketAdapter } from '../sockets/socket-adapter';
import { MAX_FILE_BYTES, MAX_REQUEST_BYTES } from '../validation/readable';
import { serveConsole } from './console';
import { parseJsonBody } from './json-body';
import { serveOpenApi } from './openapi';
import { refusalCodes, sendProblem } from './problem.filter';
import { securityHeadersFor } from './security-headers';
import { readTls, reloadTlsOnHangUp, type TlsFiles } from './tls';
import { takesFile } from './upload';

interface WebOptions {
  metrics: Metrics;
  trustedProxies?: string[];
  tls?: TlsFiles;
}

/** A sender that trickles a request must not hold its connection for ever. */
const REQUEST_TIMEOUT_MS = 5 * 60_000;

/** HTTP and Socket.IO on one port, not yet listening. */
export async function createWebServer(
  root: DynamicModule,
  { metrics, trustedProxies, tls }: WebOptions,
): Promise<NestFastifyApplication> {
  const adapter = new FastifyAdapter({
    ...(tls && { https: readTls(tls) }),
    // There is no Express-style middleware to run.
    skipMiddie: true,
    genReqId: requestIdOf,
    requestTimeout: REQUEST_TIMEOUT_MS,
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
    void reply.headers(securityHeadersFor(request)).header(REQUEST_ID, request.id);
    done();
  });
  fastify.addHook('onResponse', (request: SignedRequest, reply, done) => {
    const { id: requestId, method, routeOptions, caller, ip: address } = request;
    const route = routeOptions.url === undefined ? 'none' : `${method} ${routeOptions.url}`;
    const outcome = {
      status: reply.statusCode,
      code: refusalCodes.get(reply),
      ms: reply.elapsedTime,
    };
    noteAnswer(metrics, { channel: 'http', requestId, route, ...outcome, caller, address });
    done();
  });
  if (tls) reloadTlsOnHangUp(fastify.server as unknown as TlsServer, tls);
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
