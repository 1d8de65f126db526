import type { VNode } from "preact";
import type { EventAction } from "../../../../shared/events.ts";
import { Button } from "../../../../shared/ui/button.tsx";
import { Dialog } from "../../../../shared/ui/dialog.tsx";
import type { Outputs } from "../../api.ts";
import { labelOf } from "../../blocks/event-label.ts";
import { Facts } from "../../blocks/facts.tsx";
import { Time } from "../../blocks/time.tsx";
import { visitHref } from "../../links.ts";

export type LoggedEvent = Outputs["audit"]["events"]["items"][number];

const UNNAMED_ACTORS: Record<string, string> = { system: "Lanyard", anonymous: "Someone not logged in" };

export function nameOf({ name, type = "user" }: { name: string | null; type?: string }): string {
  return name ?? UNNAMED_ACTORS[type] ?? "Erased person";
}

/** A sign-in that is asked for or approved may never be claimed, and then has no visit's page. */
const BEFORE_A_VISIT: string[] = ["visit.request", "visit.approve", "visit.refuse"] satisfies EventAction[];

function visitOf({ visitId, action }: LoggedEvent): VNode | undefined {
  if (!visitId) return undefined;
  const id = <code>{visitId}</code>;
  return BEFORE_A_VISIT.includes(action) ? id : <a href={visitHref(visitId)}>{id}</a>;
}

function Fields({ title, fields }: { title: string; fields: object }): VNode | null {
  if (Object.keys(fields).length === 0) return null;
  return <Facts facts={{ [title]: <pre class="log-json">{JSON.stringify(fields, null, 2)}</pre> }} />;
}

export function EventDialog({ event, onClose }: { event: LoggedEvent; onClose(): void }): VNode {
  const { actor, user } = event;
  return (
    <Dialog title={labelOf(event)} wide onClose={onClose}>
      <Facts
        facts={{
          Time: <Time at={event.at} precision="second" />,
          Action: `${event.action} (${event.outcome})`,
          Chain: `${event.tenant?.name ?? "Vendor"}, event ${event.seq}`,
          Actor: [nameOf(actor), actor.email].filter(Boolean).join(", "),
          User: user ? [nameOf(user), user.email].filter(Boolean).join(", ") : undefined,
          Target: event.target ? <code>{event.target}</code> : undefined,
          Visit: visitOf(event),
          Hash: <code>{event.hash}</code>,
        }}
      />
      <div class="columns">
        <Fields title="Details" fields={event.details} />
        <Fields title="Personal fields" fields={event.personal} />
      </div>
      <div class="dialog-actions">
        <Button onClick={() => onClose()}>Close</Button>
      </div>
    </Dialog>
  );
}
