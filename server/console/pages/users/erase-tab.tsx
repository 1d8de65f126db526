import type { VNode } from "preact";
import { Button } from "../../../../shared/ui/button.tsx";
import { Notice } from "../../../../shared/ui/notice.tsx";
import { api } from "../../api.ts";
import type { DetailProps } from "../../area.ts";
import { confirmAction } from "../../blocks/dialogs.tsx";
import { Loaded } from "../../blocks/loaded.tsx";
import { Section } from "../../blocks/section.tsx";
import { Time } from "../../blocks/time.tsx";
import { useQuery } from "../../blocks/use-query.ts";
import { useMe } from "../../session.ts";

function confirmErasure({ id, name, email }: { id: string; name: string; email: string }): void {
  confirmAction({
    title: `Erase ${name}?`,
    body: `Everything personal about ${email} is removed, also from the log. This cannot be undone.`,
    confirmLabel: "Erase for good",
    danger: true,
    action: () => api.erasure.erase.mutate({ id }),
    done: "The person has been erased.",
  });
}

export function EraseTab({ id }: DetailProps): VNode {
  const isMe = useMe().user.id === id;
  const query = useQuery(() => Promise.all([api.users.get.query({ id }), api.erasure.get.query({ id })]), [id]);
  return (
    <div class="narrow">
      <Section card title="Erase this person">
        <p>
          Their name, email, credentials, IP addresses and all the reasons that they wrote are removed, also from the
          log. They are deactivated and lose their memberships.
        </p>
        <p class="muted">
          Their id stays, and so does the record of what they did and when. Every chain still verifies. Backups and
          earlier exports are not changed.
        </p>
        <Loaded query={query}>
          {([user, { startedAt, finishedAt }]) => {
            if (isMe) return <Notice>Only another admin can erase you.</Notice>;
            if (startedAt) {
              return (
                <Notice tone={finishedAt ? "success" : "info"}>
                  <p>
                    {finishedAt ? "Erased on" : "Being erased since"} <Time at={finishedAt ?? startedAt} />.
                  </p>
                </Notice>
              );
            }
            return (
              <div class="row">
                <Button variant="danger" icon="trash" onClick={() => confirmErasure(user)}>
                  Erase person
                </Button>
              </div>
            );
          }}
        </Loaded>
      </Section>
    </div>
  );
}
