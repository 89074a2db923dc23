import { createHmac } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { Configuration } from 'openid-client' with { 'resolution-mode': 'import' };
import { MINUTE_MS, Refusal } from '#domain';
import type { OpenIdClient } from './openid-settings';

const TIMEOUT_SECONDS = 8;
const DISCOVERY_KEPT_MS = 5 * MINUTE_MS;

/** Whom the provider vouches for. */
export interface Identity {
  issuer: string;
  subject: string;
  email?: string;
  isEmailVerified: boolean;
}

/** One browser's way to the provider and back. */
export interface Trip {
  /** Random, and known only to that browser. */
  secret: string;
  redirectUri: string;
}

/** All three come from the browser's secret, so any instance can finish what another began. */
function checksOf({ secret }: Trip): Record<'state' | 'nonce' | 'verifier', string> {
  const derive = (use: string): string =>
    createHmac('sha256', secret).update(use).digest('base64url');
  return { state: derive('state'), nonce: derive('nonce'), verifier: derive('verifier') };
}

/** The library's own words, or OAuth's code. Never the provider's reply, which can hold tokens. */
function causeOf(failure: unknown): string {
  const { message, error, cause } = failure as Error & { error?: unknown };
  if (typeof error === 'string' && /^\w{1,50}$/.test(error)) return error;
  return cause instanceof Error && !(cause instanceof SyntaxError) ? cause.message : message;
}

async function discover({ issuer, clientId, clientSecret }: OpenIdClient): Promise<Configuration> {
  const oidc = await import('openid-client');
  const [basic, post] = [oidc.ClientSecretBasic(clientSecret), oidc.ClientSecretPost(clientSecret)];
  const authenticate: typeof basic = (server, ...request) => {
    const methods = server.token_endpoint_auth_methods_supported;
    (methods?.includes('client_secret_basic') === false ? post : basic)(server, ...request);
  };
  const execute = [oidc.enableNonRepudiationChecks];
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- Only a sandbox can save such an issuer.
  if (issuer.startsWith('http:')) execute.push(oidc.allowInsecureRequests);
  const options = { execute, timeout: TIMEOUT_SECONDS };
  return oidc.discovery(new URL(issuer), clientId, undefined, authenticate, options);
}

/** The operator's OpenID provider: the authorization code flow, with PKCE, state and nonce. */
@Injectable()
export class OpenIdProvider {
  private known?: { client: string; untilMs: number; configuration: Configuration };

  /** Why the provider cannot be used, if it cannot. */
  faultOf(client: OpenIdClient): Promise<string | undefined> {
    return discover(client).then(() => undefined, causeOf);
  }

  async departureUrl(client: OpenIdClient, trip: Trip): Promise<string> {
    const oidc = await import('openid-client');
    const { state, nonce, verifier } = checksOf(trip);
    return oidc.buildAuthorizationUrl(await this.configurationOf(client), {
      redirect_uri: trip.redirectUri,
      scope: 'openid email',
      state,
      nonce,
      code_challenge: await oidc.calculatePKCECodeChallenge(verifier),
      code_challenge_method: 'S256',
    }).href;
  }

  async identify(client: OpenIdClient, trip: Trip, query: string): Promise<Identity> {
    const oidc = await import('openid-client');
    const configuration = await this.configurationOf(client);
    const { state, nonce, verifier } = checksOf(trip);
    const returned = Object.assign(new URL(trip.redirectUri), { search: query });
    try {
      const tokens = await oidc.authorizationCodeGrant(configuration, returned, {
        expectedState: state,
        expectedNonce: nonce,
        pkceCodeVerifier: verifier,
      });
      const claims = tokens.claims();
      if (!claims) throw new Error('there is no ID token');
      const mustAsk =
        claims.email_verified === undefined && configuration.serverMetadata().userinfo_endpoint;
      const { email, email_verified: verified } = mustAsk
        ? await oidc.fetchUserInfo(configuration, tokens.access_token, claims.sub)
        : claims;
      return {
        issuer: claims.iss,
        subject: claims.sub,
        email: typeof email === 'string' ? email : undefined,
        isEmailVerified: verified === true,
      };
    } catch (error) {
      throw new Refusal('sign-in-failed', `The provider did not sign you in: ${causeOf(error)}.`);
    }
  }

  private async configurationOf(client: OpenIdClient): Promise<Configuration> {
    const [name, nowMs] = [JSON.stringify(client), performance.now()];
    if (this.known?.client === name && this.known.untilMs > nowMs) return this.known.configuration;
    const configuration = await discover(client).catch((error: unknown) => {
      throw new Refusal('openid-unavailable', `The provider cannot be used: ${causeOf(error)}.`);
    });
    this.known = { client: name, untilMs: nowMs + DISCOVERY_KEPT_MS, configuration };
    return configuration;
  }
}
