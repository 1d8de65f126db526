import type { Context as HonoContext } from "hono";
import { LanyardError } from "../../shared/errors.ts";
import { Refusal } from "../audit/draft.ts";
import { actorOf, authenticateBearer, type Caller, findCookieSession, sessionEnded } from "../auth/caller.ts";
import { refuseOtherOrigins, sessionCookie } from "../auth/cookie.ts";
import { type CallerWith, PERMISSIONS, type Permission } from "../auth/permissions.ts";
import { admitCaller } from "../rates/callers.ts";
import type { Services } from "../services.ts";

export interface Context extends Services {
  /** The client's IP address. */
  address: string;
  authenticate(): Promise<Caller>;
}

export type CallerContext<Who extends Caller = Caller> = Context & { caller: Who };

export function createContext(services: Services, c: HonoContext): Context {
  const { address, log } = c.get("request");
  return Object.assign({}, services, {
    address,
    log,
    async authenticate() {
      const caller = await authenticate(services, c);
      admitCaller(services.rates, caller);
      return caller;
    },
  });
}

export function bearerOf(c: HonoContext): string | undefined {
  return /^Bearer +(\S+)$/i.exec(c.req.header("authorization") ?? "")?.[1];
}

async function authenticate(services: Services, c: HonoContext): Promise<Caller> {
  const bearer = bearerOf(c);
  if (bearer) return authenticateBearer(services, bearer);
  const cookie = sessionCookie(services, c);
  if (!cookie) throw new LanyardError("unauthenticated", "Log in, or send a credential as Authorization: Bearer.");
  refuseOtherOrigins(services, c);
  const session = await findCookieSession(services, cookie);
  if (!session) throw sessionEnded();
  return session;
}

/** The check behind every procedure, and behind the few routes that stream and so cannot be procedures. */
export async function authorize<Name extends Permission>(
  ctx: Context,
  permission: Name,
  operation: string,
): Promise<CallerWith<Name>> {
  const caller = await ctx.authenticate();
  const rule: { needs: string; allows(caller: Caller): boolean } = PERMISSIONS[permission];
  if (rule.allows(caller)) return caller as CallerWith<Name>;
  return ctx.db.write(async () => {
    throw new Refusal("forbidden", `This needs ${rule.needs}.`, {
      action: "permission.refuse",
      actor: actorOf(caller),
      target: operation,
      details: { permission },
    });
  });
}
