import type { VNode } from "preact";
import { Button } from "../../../../shared/ui/button.tsx";
import { Dialog } from "../../../../shared/ui/dialog.tsx";
import { api } from "../../api.ts";
import { CopyField } from "../../blocks/copy.tsx";
import { openDialog } from "../../blocks/dialogs.tsx";
import { DownloadLink } from "../../blocks/download-link.tsx";
import { Loaded } from "../../blocks/loaded.tsx";
import { useQuery } from "../../blocks/use-query.ts";

/** Without `tenantId` it exports the vendor's own chain. */
export function ExportLogButton({ tenantId }: { tenantId?: string }): VNode {
  return (
    <Button icon="download" onClick={() => openDialog((close) => <ExportDialog tenantId={tenantId} onClose={close} />)}>
      {tenantId === undefined ? "Export vendor's log" : "Export log"}
    </Button>
  );
}

/** Pins every key: a new one is published before it signs, and earlier exports have the old ones. */
function verifyCommand(keys: { x: string }[]): string {
  return ["lanyard audit verify FILE", ...keys.map(({ x }) => `--key=${x}`)].join(" ");
}

function ExportDialog({ tenantId, onClose }: { tenantId: string | undefined; onClose(): void }): VNode {
  const query = useQuery(() => api.audit.keys.query(), []);
  const path = tenantId === undefined ? "" : `/tenants/${encodeURIComponent(tenantId)}`;
  return (
    <Dialog title="Export the log" wide onClose={onClose}>
      <p class="muted">
        The file has every event {tenantId === undefined ? "that belongs to no tenant" : "of this tenant"}, and ends
        with a signed checkpoint. It can be verified offline. Keep it: with <code>--continues</code>, it proves that a
        later export rewrote nothing.
      </p>
      <Loaded query={query}>
        {({ keys }) => <CopyField label="Command to verify it" value={verifyCommand(keys)} />}
      </Loaded>
      <div class="dialog-actions">
        <Button onClick={() => onClose()}>Close</Button>
        <DownloadLink href={`/api${path}/audit/export`}>Download</DownloadLink>
      </div>
    </Dialog>
  );
}
