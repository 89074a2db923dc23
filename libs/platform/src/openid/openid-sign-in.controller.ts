import { randomBytes } from 'node:crypto';
import { Controller, Post, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { Refusal } from '#domain';
import { Endpoint } from '../http/endpoint';
import { SessionState } from '../sessions/session.dto';
import { Sessions } from '../sessions/sessions';
import { ValidBody } from '../validation/parameters';
import { OpenIdSignIn } from './openid-sign-in';
import { OpenIdDeparture, OpenIdReturn } from './openid.dto';
import { setTripCookie, tripSecretOf } from './trip-cookie';

const ANYONE = { roles: 'public', ownWrites: true } as const;

/**
 * The console makes both calls. A redirect from the provider straight to a route would come from
 * another site, and so bring no Strict cookie.
 */
@ApiTags('Signing in')
@Controller('v1/openid')
export class OpenIdSignInController {
  constructor(
    private readonly signIn: OpenIdSignIn,
    private readonly sessions: Sessions,
  ) {}

  @Post('departures')
  @Endpoint({ ...ANYONE, summary: 'Begin a sign-in at the provider', reply: OpenIdDeparture })
  async depart(@Res({ passthrough: true }) reply: FastifyReply): Promise<OpenIdDeparture> {
    const secret = randomBytes(32).toString('base64url');
    const url = await this.signIn.begin(secret);
    setTripCookie(reply, secret);
    return { url };
  }

  @Post('returns')
  @Endpoint({ ...ANYONE, summary: "Sign in with the provider's answer", reply: SessionState })
  async arrive(
    @ValidBody(OpenIdReturn) { query }: OpenIdReturn,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<SessionState> {
    const secret = tripSecretOf(reply.request);
    if (secret === undefined) {
      const detail =
        'This sign-in took too long, or began in another browser or at another address.';
      throw new Refusal('sign-in-failed', detail);
    }
    const token = await this.signIn.finish(secret, query, reply.request);
    const state = await this.sessions.handOver(reply, token);
    setTripCookie(reply, undefined);
    return state;
  }
}
