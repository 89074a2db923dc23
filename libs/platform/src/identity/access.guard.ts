import { Injectable, type CanActivate, type ExecutionContext } from '@nestjs/common';
import { Refusal } from '#domain';
import { ruleOf } from '../http/endpoint';
import { Authenticator, notSignedIn } from './authenticator';
import type { SignedRequest } from './caller';

@Injectable()
export class AccessGuard implements CanActivate {
  constructor(private readonly authenticator: Authenticator) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const rule = ruleOf(context.getHandler());
    if (!rule) throw new Refusal('not-allowed', 'Nobody may call this route.');
    if (rule.unmetered) return true;

    const request = context.switchToHttp().getRequest<SignedRequest>();
    const key = request.headers['x-api-key'];
    request.caller = await this.authenticator.admit(key, request.ip);
    if (!request.caller && (rule.roles !== 'public' || key !== undefined)) throw notSignedIn();
    if (rule.roles !== 'public') request.caller?.assertRole(rule.roles);
    return true;
  }
}
