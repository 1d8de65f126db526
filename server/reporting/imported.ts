import type { Person } from "../../shared/schemas.ts";
import { type EventDraft, personActor } from "../audit/draft.ts";
import { isoTime } from "../time.ts";

interface ImportedLogin {
  at: number;
  tenant: { id: string; name: string };
  consultant: Person;
  subject: string | null | undefined;
  reason: string | null | undefined;
}

/** The consultant is the actor, not whoever imports, so that erasing them takes the reason too. */
export function importedLoginEvent({ at, tenant, consultant, subject, reason }: ImportedLogin): EventDraft {
  return {
    action: "login.import",
    tenantId: tenant.id,
    actor: personActor(consultant),
    details: { signedInAt: isoTime(at), tenantName: tenant.name, subject: subject || undefined },
    ...(reason && { personal: { reason } }),
  };
}
