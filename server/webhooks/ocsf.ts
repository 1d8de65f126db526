import { isIP } from "node:net";
import { EVENT_LABELS, type Json } from "../../shared/events.ts";
import type { EventData, Party } from "../audit/event-data.ts";
import type { LoginMethod } from "../auth/tables.ts";
import { VERSION } from "../package-root.ts";
import { ACCOUNT_SWITCH, type Activity, activityOf, CLASS_NAMES, OTHER } from "./ocsf-classes.ts";

const OCSF_VERSION = "1.6.0";

// OCSF has no nulls: what is unknown is undefined, and so left out of the JSON.
const textOf = (value: Json | undefined): string | undefined => (typeof value === "string" ? value : undefined);

function userOf({ id, email, name }: Party): object {
  return { uid: textOf(id), name: textOf(email), email_addr: textOf(email), full_name: textOf(name) };
}

function actorOf({ actor }: EventData): object | undefined {
  if (actor.type === "user") return { user: userOf(actor) };
  if (actor.type === "anonymous") return undefined;
  return { app_name: actor.name ?? "Lanyard", app_uid: textOf(actor.id) };
}

function severityOf({ outcome, details }: EventData): { severity_id: number; severity: string } {
  if (details.emergency === true) return { severity_id: 4, severity: "High" };
  return outcome === "refused" ? { severity_id: 2, severity: "Low" } : { severity_id: 1, severity: "Informational" };
}

function privilegeOf({ action, details }: EventData): string {
  if (action.startsWith("grant.")) return details.readOnly ? "enter read-only" : "enter";
  if (action.startsWith("access-request.")) return "approval";
  return textOf(details.role) ?? (action === "role.set" ? "staff role" : String(action.split(".")[0]));
}

/** Whom the event is about, which is its actor only if they did it to themselves. */
function subjectOf({ action, actor, user, target, details }: EventData): Party | undefined {
  if (user) return user;
  if (action === "user.erase") return { id: target, email: null, name: null };
  // The log leaves out whom a refused consultant asked for. Version 0.1.0 left out whose session was ended for them.
  const isLeftOut = action === "impersonation.refuse" || (action === "session.end" && details.cause !== "logged_out");
  return actor.type === "user" && !isLeftOut ? actor : undefined;
}

/** At a single sign-on, only the provider knows whether there was a second factor. */
const LOGIN_METHODS: Record<string, object> = {
  password: { is_mfa: false },
  "password+totp": { is_mfa: true },
  setup: { is_mfa: false },
  recovery: { is_mfa: false },
  sso: { auth_protocol_id: 4, auth_protocol: "OpenID" },
} satisfies Record<LoginMethod, object>;

function authenticationOf({ action, visitId, target, details }: EventData): object {
  const uid = visitId ?? (/^(session|extension)\./.test(action) ? target : null);
  return { session: uid === null ? undefined : { uid }, ...LOGIN_METHODS[String(details.method)] };
}

/** The attributes that each class requires, and those that it recommends and Lanyard knows. */
function classAttributes(data: EventData, activity: Activity): object {
  const { action, tenantId, details } = data;
  const person = subjectOf(data);
  const user = person ? userOf(person) : { name: "unknown" };
  const tenant = tenantId === null ? undefined : { uid: tenantId, name: textOf(details.tenantName) };
  switch (activity[0]) {
    case 3001:
      return { user };
    case 3002:
      return {
        user,
        service: tenant ?? { name: "Lanyard" },
        ...authenticationOf(data),
        ...(activity === ACCOUNT_SWITCH && { account_switch_type_id: 2, account_switch_type: "Impersonate" }),
      };
    case 3005: {
      const resource = tenant
        ? { ...tenant, type: "tenant" }
        : { name: details.allTenants ? "All tenants" : "Lanyard" };
      return { user, privileges: [privilegeOf(data)], resources: [resource] };
    }
    case 3004: {
      const type = String(action.split(".")[0]);
      const uid = data.target ?? data.user?.id ?? data.visitId ?? tenantId;
      return {
        entity: { type_id: OTHER, type, uid: textOf(uid), name: textOf(details.name) ?? type },
        comment: textOf(data.personal.reason),
      };
    }
  }
}

export function ocsfPayload(data: EventData, at: number): object {
  const activity = activityOf(data);
  const [classUid, activityId, activityName] = activity;
  const { action, details, personal } = data;
  const address = textOf(personal.address);
  return {
    category_uid: 3,
    category_name: "Identity & Access Management",
    class_uid: classUid,
    class_name: CLASS_NAMES[classUid],
    activity_id: activityId,
    activity_name: activityName,
    type_uid: classUid * 100 + activityId,
    // An imported sign-in happened long before it was logged, and must not look like a new one.
    time: action === "login.import" ? Date.parse(String(details.signedInAt)) : at,
    message: EVENT_LABELS[action],
    ...severityOf(data),
    ...(data.outcome === "success" ? { status_id: 1, status: "Success" } : { status_id: 2, status: "Failure" }),
    status_code: textOf(details.code),
    status_detail: textOf(details.cause),
    metadata: {
      version: OCSF_VERSION,
      product: { name: "Lanyard", vendor_name: "Lanyard", version: VERSION },
      uid: data.id,
      event_code: action,
      logged_time: at,
      tenant_uid: textOf(data.tenantId),
      sequence: data.seq,
      correlation_uid: textOf(data.visitId),
    },
    actor: actorOf(data),
    src_endpoint: address && isIP(address) ? { ip: address } : undefined,
    ...classAttributes(data, activity),
    unmapped: {
      details,
      personal,
      hash: data.hash,
      target: textOf(data.target),
      user: data.user ? userOf(data.user) : undefined,
    },
  };
}
