import { applyDecorators, HttpCode, SetMetadata } from '@nestjs/common';
import { ApiExtension, ApiOperation, ApiResponse, ApiSecurity } from '@nestjs/swagger';
import type { Role } from '#domain';
import type { Shape } from '../validation/field';
import { FILE_TYPES, type FileType } from './download';
import { Problem, PROBLEM_TYPE } from './problem';

export interface EndpointRule {
  /** A public route needs no key, but still checks one that is sent. */
  roles: readonly Role[] | 'public';
  summary: string;
  /** Who may call it, in words, for a public route whose handler decides by the caller. */
  access?: string;
  reply: Shape | FileType;
  status?: 200 | 201;
  /** Fields of the reply that are shown once and never stored. */
  secrets?: readonly string[];
  /** Fields of the request, at any depth, that are left out of its stored hash. */
  secretInputs?: readonly string[];
  /** It starts its own writes, around slow work on a password. It ignores an idempotency key. */
  ownWrites?: true;
  /** Open to a person who has yet to set up a required second step. */
  beforeTotp?: true;
  /** Exempt from the rate limit. */
  unmetered?: true;
}

const RULE = Symbol('endpoint');

export function ruleOf(handler: object): EndpointRule | undefined {
  return Reflect.getMetadata(RULE, handler) as EndpointRule | undefined;
}

/** Says who may call a route, and documents it. A route without this refuses everyone. */
export function Endpoint(rule: EndpointRule): MethodDecorator {
  const { roles, summary, access, reply, status = 200 } = rule;
  const body =
    typeof reply === 'string'
      ? { content: { [FILE_TYPES[reply]]: { schema: { type: 'string', format: 'binary' } } } }
      : { type: reply };
  const problem = { schema: { $ref: `#/components/schemas/${Problem.name}` } };
  return applyDecorators(
    SetMetadata(RULE, rule),
    HttpCode(status),
    ApiOperation({
      summary,
      description:
        roles === 'public' ? (access ?? 'No key is needed.') : `Roles: ${roles.join(', ')}.`,
    }),
    ApiExtension('x-roles', roles),
    ...(roles === 'public' ? [ApiSecurity({})] : []),
    ApiSecurity('apiKey'),
    ApiResponse({ status, description: 'Done', ...body }),
    ApiResponse({
      status: 'default',
      description: 'Refused',
      content: { [PROBLEM_TYPE]: problem },
    }),
  );
}
