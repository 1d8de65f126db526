import type { VNode } from "preact";
import { ARCHIVE, DOCUMENT_OPERATIONS, type DocumentOperation } from "../../../../shared/document-labels.ts";
import { Button } from "../../../../shared/ui/button.tsx";
import { localTimeZone } from "../../../../shared/ui/time.ts";
import { api, type Inputs } from "../../api.ts";
import { SelectFilter, useFilters } from "../../blocks/filters.tsx";
import { RangeFilter } from "../../blocks/range-filter.tsx";
import { useQuery } from "../../blocks/use-query.ts";

type ActivityFilter = Omit<Inputs["documents"]["monitoring"]["usage"], "by">;

/** These are set by links, and have no control of their own. */
const LINKED_FILTERS = { userId: "One user", errorCode: "One error" };

export function useActivityFilter(): { filter: ActivityFilter; isFiltered: boolean } {
  const [{ provider, operation, userId, errorCode, from, until }] = useFilters();
  const chosen = { provider, operation: operation as DocumentOperation | undefined, userId, errorCode, from, until };
  return { filter: { ...chosen, timeZone: localTimeZone() }, isFiltered: Object.values(chosen).some(Boolean) };
}

/** By id. It asks for the viewer's connections, since auditors may not read the providers' settings. */
export function useProviderNames(): Record<string, string> {
  const { data } = useQuery(() => api.documents.connections.list.query(), []);
  const names = (data?.items ?? []).map(({ provider, name, simulated }) => [
    provider,
    simulated ? `${name} (simulated)` : name,
  ]);
  return { ...Object.fromEntries(names), [ARCHIVE]: "Archive" };
}

export function ActivityFilters({ providers }: { providers: Record<string, string> }): VNode {
  const [filters, change] = useFilters();
  // A provider that has been removed still has its rows.
  const chosen = filters.provider ? { [filters.provider]: providers[filters.provider] ?? filters.provider } : {};
  return (
    <>
      <SelectFilter name="provider" label="Provider" options={{ "": "Any", ...providers, ...chosen }} />
      <SelectFilter name="operation" label="Operation" options={{ "": "Any", ...DOCUMENT_OPERATIONS }} />
      <RangeFilter />
      {Object.entries(LINKED_FILTERS)
        .filter(([name]) => filters[name])
        .map(([name, label]) => (
          <Button
            key={name}
            icon="close"
            aria-label={`${label}: clear this filter`}
            onClick={() => change({ [name]: undefined })}
          >
            {label}
          </Button>
        ))}
    </>
  );
}

export function formatLatency(milliseconds: number): string {
  return `${Math.round(milliseconds).toLocaleString()} ms`;
}
