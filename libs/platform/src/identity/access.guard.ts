import { Injectable, type CanActivate, type ExecutionContext } from '@nestjs/common';
import { Refusal } from '#domain';
import { ruleOf } from '../http/endpoint';
import { assertOwnSite } from '../sessions/own-site';
import { sessionTokenOf } from '../sessions/session-cookie';
import { Authenticator, notSignedIn, totpSetupNeeded } from './authenticator';
import type { SignedRequest } from './caller';
import { proofOfRequest } from './http-signature';
import { assertWithinLimits } from './key-limits';

@Injectable()
export class AccessGuard implements CanActivate {
  constructor(private readonly authenticator: Authenticator) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const rule = ruleOf(context.getHandler());
    if (!rule) throw new Refusal('not-allowed', 'Nobody may call this route.');
    if (rule.unmetered) return true;

    const request = context.switchToHttp().getRequest<SignedRequest>();
    const { headers, method, ip } = request;
    const key = headers['x-api-key'];
    const token = sessionTokenOf(headers);
    const isWrite = method !== 'GET' && method !== 'HEAD';
    if (key === undefined && isWrite) assertOwnSite(headers, token !== undefined);
    request.caller = await this.authenticator.admit(key, ip, token, () => proofOfRequest(request));
    if (request.caller) request.caller.origin = { channel: 'http', requestId: request.id };
    if (request.caller?.session?.totpSetupNeeded && !rule.beforeTotp) {
      if (rule.roles !== 'public') throw totpSetupNeeded();
      request.caller = undefined;
    }
    if (!request.caller && (rule.roles !== 'public' || key !== undefined)) throw notSignedIn();
    if (rule.roles !== 'public') request.caller?.assertRole(rule.roles);
    if (request.caller) assertWithinLimits(request.caller, isWrite, request.routeOptions.url ?? '');
    return true;
  }
}
