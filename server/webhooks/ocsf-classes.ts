import type { EventAction } from "../../shared/events.ts";
import type { EventData } from "../audit/event-data.ts";

export const CLASS_NAMES = {
  3001: "Account Change",
  3002: "Authentication",
  3004: "Entity Management",
  3005: "User Access Management",
} as const;

export type Activity = readonly [classUid: keyof typeof CLASS_NAMES, activityId: number, activityName: string];

export const OTHER = 99;
const LOGON: Activity = [3002, 1, "Logon"];
const LOGOFF: Activity = [3002, 2, "Logoff"];
export const ACCOUNT_SWITCH: Activity = [3002, 7, "Account Switch"];
const ASSIGN: Activity = [3005, 1, "Assign Privileges"];
const REVOKE: Activity = [3005, 2, "Revoke Privileges"];

const ACTIVITIES: Partial<Record<EventAction, Activity>> = {
  "session.start": LOGON,
  "session.refuse": LOGON,
  "session.end": LOGOFF,
  "extension.connect": LOGON,
  "visit.start": LOGON,
  "visit.refuse": LOGON,
  "visit.end": LOGOFF,
  "login.import": LOGON,
  "impersonation.start": ACCOUNT_SWITCH,
  "impersonation.refuse": ACCOUNT_SWITCH,
  "impersonation.stop": [3002, OTHER, "impersonation.stop"],

  "user.create": [3001, 1, "Create"],
  "user.update": [3001, OTHER, "user.update"],
  "user.reactivate": [3001, 2, "Enable"],
  "password.set": [3001, 3, "Password Change"],
  "password-link.create": [3001, 4, "Password Reset"],
  "user.deactivate": [3001, 5, "Disable"],
  "user.erase": [3001, 6, "Delete"],
  "totp.enable": [3001, 10, "MFA Factor Enable"],
  "totp.disable": [3001, 11, "MFA Factor Disable"],

  "consultant.create": ASSIGN,
  "consultant.remove": REVOKE,
  "grant.create": ASSIGN,
  "grant.revoke": REVOKE,
  "membership.set": ASSIGN,
  "membership.remove": REVOKE,
  "role.set": ASSIGN,
  "access-request.approve": ASSIGN,
  "access-request.revoke": REVOKE,
};

const BY_VERB: Record<string, Activity> = {
  create: [3004, 1, "Create"],
  export: [3004, 2, "Read"],
  download: [3004, 2, "Read"],
  update: [3004, 3, "Update"],
  remove: [3004, 4, "Delete"],
};

/** What has no class of its own is Entity Management, so a new action needs no entry here. */
export function activityOf({ action, details }: EventData): Activity {
  if (action === "role.set" && !details.role) return REVOKE;
  return ACTIVITIES[action] ?? BY_VERB[String(action.split(".")[1])] ?? [3004, OTHER, action];
}
