import * as client from "openid-client";
import { LanyardError } from "../../shared/errors.ts";
import { idSchema } from "../../shared/schemas.ts";
import type { Services } from "../services.ts";
import { configurationOf, describeFailure, findProvider, redirectUriOf } from "./provider.ts";

/** What ties the provider's answer to the browser that asked. */
export interface Checks {
  expectedState: string;
  expectedNonce: string;
  pkceCodeVerifier: string;
}

export interface SsoIdentity {
  issuer: string;
  subject: string;
  verifiedEmail: string | undefined;
}

async function withProvider<Result>(
  services: Services,
  talk: (configuration: client.Configuration) => Promise<Result>,
): Promise<Result> {
  const provider = await findProvider(services.db.read);
  if (!provider) throw new LanyardError("not_found", "Single sign-on is not set up.");
  try {
    return await talk(await configurationOf(services, provider));
  } catch (error) {
    const cause = describeFailure(error);
    services.log.warn({ issuer: provider.issuer, cause }, "Single sign-on failed");
    throw new LanyardError("sso_refused", `The login with ${provider.name} failed (${cause}).`);
  }
}

export function beginSso(services: Services, isFresh: boolean): Promise<{ url: URL; checks: Checks }> {
  return withProvider(services, async (configuration) => {
    const checks = {
      expectedState: client.randomState(),
      expectedNonce: client.randomNonce(),
      pkceCodeVerifier: client.randomPKCECodeVerifier(),
    };
    const url = client.buildAuthorizationUrl(configuration, {
      redirect_uri: redirectUriOf(services),
      scope: "openid email",
      state: checks.expectedState,
      nonce: checks.expectedNonce,
      code_challenge: await client.calculatePKCECodeChallenge(checks.pkceCodeVerifier),
      code_challenge_method: "S256",
      ...(isFresh && { prompt: "login" }),
    });
    return { url, checks };
  });
}

/** Some providers send the flag as a string, and Microsoft Entra ID has a claim of its own for it. */
function verifiedEmailOf({ email, email_verified, xms_edov }: Record<string, unknown>): string | undefined {
  const flag = email_verified ?? xms_edov;
  return typeof email === "string" && (flag === true || flag === "true") ? email : undefined;
}

export function finishSso(services: Services, query: string, checks: Checks): Promise<SsoIdentity> {
  return withProvider(services, async (configuration) => {
    const tokens = await client.authorizationCodeGrant(configuration, new URL(redirectUriOf(services) + query), checks);
    const claims = tokens.claims();
    if (!claims || !idSchema.safeParse(claims.sub).success) throw new Error("its ID token has no usable subject");
    let verifiedEmail = verifiedEmailOf(claims);
    // The standard lets a provider give the email at its userinfo endpoint alone.
    if (!verifiedEmail && claims.email_verified === undefined && configuration.serverMetadata().userinfo_endpoint)
      verifiedEmail = verifiedEmailOf(await client.fetchUserInfo(configuration, tokens.access_token, claims.sub));
    return { issuer: claims.iss, subject: claims.sub, verifiedEmail };
  });
}
