import type { VNode } from "preact";
import { useId } from "preact/hooks";
import { Button } from "../../../../shared/ui/button.tsx";
import { confirmAction } from "../../blocks/dialogs.tsx";
import { editGrant } from "./grant-dialogs.tsx";
import type { Terms } from "./terms.tsx";

interface GrantActionsProps {
  /** What the row is called, and what its button does to it. */
  name: string;
  verb: "Revoke" | "Remove";
  consultantId: string;
  tenantId: string;
  access: Terms & { allTenants: boolean };
  revoke(): Promise<unknown>;
}

/** One consultant's access to one tenant, on the page of either. */
export function GrantActions({ name, verb, consultantId, tenantId, access, revoke }: GrantActionsProps): VNode {
  const whyId = useId();
  const ask = (): void =>
    confirmAction({
      title: verb === "Revoke" ? `Revoke access to ${name}?` : `Remove ${name} from this tenant?`,
      body: "The consultant can no longer enter the tenant, and a live visit there ends at once.",
      confirmLabel: "Revoke access",
      danger: true,
      action: revoke,
      done: "Access is revoked.",
    });
  return (
    <>
      {access.allTenants ? (
        <span id={whyId} class="muted small cell-aside">
          Comes with all tenants
        </span>
      ) : (
        <Button
          small
          aria-label={`Edit grant: ${name}`}
          onClick={() => editGrant(`Edit the grant: ${name}`, consultantId, tenantId, access)}
        >
          Edit
        </Button>
      )}
      <Button
        small
        disabled={access.allTenants}
        aria-label={`${verb} ${name}`}
        aria-describedby={access.allTenants ? whyId : undefined}
        title={
          access.allTenants ? "A consultant with access to all tenants cannot be removed from just one." : undefined
        }
        onClick={ask}
      >
        {verb}
      </Button>
    </>
  );
}
