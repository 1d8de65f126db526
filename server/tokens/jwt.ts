import { sign } from "node:crypto";
import { promisify } from "node:util";
import { errors, type JWTPayload, jwtVerify } from "jose";
import { LanyardError } from "../../shared/errors.ts";
import type { Services } from "../services.ts";
import { unixSeconds } from "../time.ts";

/** Each kind has its own `typ`, checked with its key, algorithm and audience, so that none passes as another. */
const JWT_KINDS = {
  access: { name: "access token", typ: "at+jwt", key: "access" },
  id: { name: "ID token", typ: "JWT", key: "id" },
  logout: { name: "logout token", typ: "logout+jwt", key: "id" },
  ticket: { name: "login ticket", typ: "login-ticket+jwt", key: "access" },
} as const;

type JwtKind = keyof typeof JWT_KINDS;

/** Signing adds the issuer and the times. */
export type UnsignedClaims = { aud: string; iss?: never; iat?: never; exp?: never; [name: string]: unknown };

const signInThreadPool = promisify(sign);
const encodePart = (part: object): string => Buffer.from(JSON.stringify(part)).toString("base64url");

/** RFC 7515's compact form, for ES256 and RS256. jose signs through Web Crypto, which takes over half as long again. */
export async function signJwt(
  services: Services,
  kind: JwtKind,
  claims: UnsignedClaims,
  expiresAt: number,
): Promise<string> {
  const key = services.keys.current(JWT_KINDS[kind].key);
  const header = { alg: key.algorithm, typ: JWT_KINDS[kind].typ, kid: key.id };
  const payload = { iss: services.url, iat: unixSeconds(services.now()), exp: unixSeconds(expiresAt), ...claims };
  const signed = `${encodePart(header)}.${encodePart(payload)}`;
  const signingKey = { key: key.privateKey, dsaEncoding: "ieee-p1363" } as const;
  const signature = await signInThreadPool("sha256", Buffer.from(signed), signingKey);
  return `${signed}.${signature.toString("base64url")}`;
}

/** Checks nothing: only for a token that this process has signed itself. */
export function ownClaims<Claims>(token: string): Claims {
  return JSON.parse(Buffer.from(token.split(".")[1] ?? "", "base64url").toString());
}

export function invalidToken(kind: JwtKind, isExpired: boolean): LanyardError {
  const { name } = JWT_KINDS[kind];
  return new LanyardError("invalid_token", isExpired ? `This ${name} has expired.` : `This is not a valid ${name}.`);
}

/** The only place where a JWT is verified. Lanyard signed it, so its claims have the shape that was signed. */
export async function verifyJwt<Claims>(
  services: Services,
  kind: JwtKind,
  token: string,
  expected: { audience: string | string[]; clockTolerance?: number },
): Promise<Claims & JWTPayload & { exp: number }> {
  const { typ, key: purpose } = JWT_KINDS[kind];
  try {
    const { payload } = await jwtVerify<Claims & { exp: number }>(
      token,
      async ({ kid }) => {
        const key = await services.keys.find(purpose, String(kid));
        if (!key) throw new errors.JWKSNoMatchingKey();
        return key.verifyingKey;
      },
      {
        ...expected,
        typ,
        issuer: services.url,
        algorithms: [services.keys.current(purpose).algorithm],
        requiredClaims: ["exp"],
        currentDate: new Date(services.now()),
      },
    );
    return payload;
  } catch (error) {
    throw error instanceof errors.JOSEError ? invalidToken(kind, error instanceof errors.JWTExpired) : error;
  }
}
