import { and, eq, exists, gt, isNull, sql } from "drizzle-orm";
import type { SQLiteColumn } from "drizzle-orm/sqlite-core";
import type { ApiKeyScope } from "../../shared/api-key-scopes.ts";
import { LanyardError } from "../../shared/errors.ts";
import type { Person } from "../../shared/schemas.ts";
import { noteKeyUse } from "../api-keys/note-use.ts";
import { apiKeys } from "../api-keys/tables.ts";
import { type Actor, personActor } from "../audit/draft.ts";
import { consultants } from "../consultants/tables.ts";
import { prepared } from "../db/orm.ts";
import { isAdminMembership } from "../directory/roles.ts";
import { memberships, personColumns, type StaffRole, users } from "../directory/tables.ts";
import type { Services } from "../services.ts";
import { type TokenVisit, verifyAccessToken } from "../tokens/access-token.ts";
import { hashSecret, SECRET_PREFIXES } from "./secrets.ts";
import { sessions } from "./tables.ts";

export interface SessionCaller {
  kind: "session";
  person: Person;
  sessionId: string;
  language: string;
  role: StaffRole | null;
  isConsultant: boolean;
  /** Of at least one tenant. */
  isTenantAdmin: boolean;
  loggedInAt: number;
  expiresAt: number;
}

/** An access token carries no staff role, and `person` is the real one whoever `sub` is. */
export interface VisitCaller {
  kind: "visit";
  person: Person;
  sessionId: string;
  visit: TokenVisit;
}

export interface ApiKeyCaller {
  kind: "api-key";
  id: string;
  name: string;
  scopes: ApiKeyScope[];
}

export type PersonCaller = SessionCaller | VisitCaller;
export type Caller = PersonCaller | ApiKeyCaller;

export function actorOf(caller: Caller): Actor {
  return caller.kind === "api-key" ? { type: "api-key", id: caller.id, name: caller.name } : personActor(caller.person);
}

function sessionFinder(
  hashColumn: SQLiteColumn,
): (services: Services, secret: string) => Promise<SessionCaller | undefined> {
  const query = prepared((db) =>
    db
      .select({
        person: personColumns,
        sessionId: sessions.id,
        language: users.language,
        role: users.role,
        isConsultant: sql`${consultants.id} is not null`.mapWith(Boolean),
        isTenantAdmin: exists(
          db
            .select({ id: memberships.tenantId })
            .from(memberships)
            .where(and(eq(memberships.userId, users.id), isAdminMembership)),
        ).mapWith(Boolean),
        loggedInAt: sessions.createdAt,
        expiresAt: sessions.expiresAt,
      })
      .from(sessions)
      .innerJoin(users, eq(users.id, sessions.userId))
      .leftJoin(consultants, eq(consultants.id, users.id))
      .where(
        and(
          eq(hashColumn, sql.placeholder("hash")),
          gt(sessions.expiresAt, sql.placeholder("now")),
          isNull(users.deactivatedAt),
        ),
      )
      .prepare(),
  );
  return async ({ db, now }, secret) => {
    const session = await query(db.read).get({ hash: hashSecret(secret), now: now() });
    return session && { kind: "session", ...session };
  };
}

const findBearerSession = sessionFinder(sessions.bearerHash);
export const findCookieSession = sessionFinder(sessions.cookieHash);

const apiKeyByHash = prepared((db) =>
  db
    .select({ id: apiKeys.id, name: apiKeys.name, scopes: apiKeys.scopes, lastUsedAt: apiKeys.lastUsedAt })
    .from(apiKeys)
    .where(and(eq(apiKeys.keyHash, sql.placeholder("hash")), isNull(apiKeys.revokedAt)))
    .prepare(),
);

async function findApiKey(services: Services, secret: string): Promise<ApiKeyCaller | undefined> {
  const key = await apiKeyByHash(services.db.read).get({ hash: hashSecret(secret) });
  if (!key) return undefined;
  noteKeyUse(services, key);
  return { kind: "api-key", id: key.id, name: key.name, scopes: key.scopes };
}

export function sessionEnded(): LanyardError {
  return new LanyardError("unauthenticated", "Your session has ended. Log in again.");
}

/** Reads the database each time, so that taking access away takes effect at once on every node. */
export async function authenticateBearer(services: Services, bearer: string): Promise<Caller> {
  if (bearer.startsWith(SECRET_PREFIXES.session)) {
    const session = await findBearerSession(services, bearer);
    if (!session) throw sessionEnded();
    return session;
  }
  if (bearer.startsWith(SECRET_PREFIXES.apiKey)) {
    const key = await findApiKey(services, bearer);
    if (!key) throw new LanyardError("invalid_token", "This API key is unknown or revoked.");
    return key;
  }
  const { visit, person } = await verifyAccessToken(services, bearer);
  return { kind: "visit", person, sessionId: visit.sessionId, visit };
}
