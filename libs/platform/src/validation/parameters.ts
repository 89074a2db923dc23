import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import { ApiBody, ApiQuery } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { fileOf } from '../http/upload';
import { Draft } from './draft';
import { fieldsOf, type Shape } from './field';

const INPUTS = Symbol('inputs');
type Source = 'body' | 'query';

/** Where a handler takes input from. Whatever is sent anywhere else is refused as unknown. */
export function sourcesOf(handler: object): Source[] {
  return (Reflect.getMetadata(INPUTS, handler) as Source[] | undefined) ?? [];
}

function input(
  source: Source,
  document: MethodDecorator,
  read: (request: FastifyRequest) => unknown,
): ParameterDecorator {
  const parameter = createParamDecorator((_: unknown, context: ExecutionContext) =>
    read(context.switchToHttp().getRequest<FastifyRequest>()),
  );
  return (target, method = '', index) => {
    parameter()(target, method, index);
    const descriptor = Object.getOwnPropertyDescriptor(target, method) as { value: object };
    document(target, method, descriptor);
    Reflect.defineMetadata(INPUTS, [...sourcesOf(descriptor.value), source], descriptor.value);
  };
}

/** No body is the same as an empty object. `null` is not. */
export function bodyOf({ body = {} }: FastifyRequest): unknown {
  return body;
}

/** The body as a `Draft`, for a handler that has rules of its own to add. */
export function DraftBody(shape: Shape): ParameterDecorator {
  return input('body', ApiBody({ type: shape }), (request) => new Draft(shape, bodyOf(request)));
}

export function ValidBody(shape: Shape): ParameterDecorator {
  return input('body', ApiBody({ type: shape }), (request) =>
    new Draft(shape, bodyOf(request)).accept(),
  );
}

/** For a route that `TakesFile`. */
export function FileBody(): ParameterDecorator {
  return input('body', ApiBody({ schema: { type: 'string', format: 'binary' } }), (request) =>
    fileOf(request.body, request.headers['content-type']),
  );
}

/** A query is all text, so digits are read as numbers where the field wants one. */
export function ValidQuery(shape: Shape): ParameterDecorator {
  const fields = fieldsOf(shape.prototype as object);
  return input('query', ApiQuery({ type: shape }), (request) => {
    const entries = Object.entries(request.query as object).map(
      ([name, text]: [string, unknown]) =>
        fields.get(name)?.schema.type === 'integer' && /^-?\d+$/.test(String(text))
          ? [name, Number(text)]
          : [name, text],
    );
    return new Draft(shape, Object.fromEntries(entries)).accept();
  });
}
