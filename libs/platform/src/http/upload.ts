import { applyDecorators } from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import { ApiConsumes } from '@nestjs/swagger';
import { Refusal } from '#domain';

/** Makes a route's body the bytes of a file, which `FileBody` gives it. */
export function TakesFile(): MethodDecorator {
  return applyDecorators(RouteConfig({ takesFile: true }), ApiConsumes('application/octet-stream'));
}

export function takesFile({ config }: { config?: object }): boolean {
  return config !== undefined && 'takesFile' in config;
}

export function fileOf(body: unknown, contentType = ''): Buffer {
  const how = 'Send the file itself as the body, as curl does with --data-binary @FILE.';
  if (/^multipart\//i.test(contentType)) throw new Refusal('unreadable', `This is a form. ${how}`);
  if (Buffer.isBuffer(body) && body.length > 0) return body;
  throw new Refusal('unreadable', `The body is empty. ${how}`);
}
