import type { VNode } from "preact";
import { localTimeZone } from "../../../../shared/ui/time.ts";
import type { Inputs } from "../../api.ts";
import { DownloadLink } from "../../blocks/download-link.tsx";
import { useFilters } from "../../blocks/filters.tsx";
import { outcomeOf } from "../../blocks/outcome-filter.tsx";
import { withQuery } from "../../links.ts";

/** Whose log it is, on a detail page. */
export interface Scope {
  tenantId?: string;
  consultantId?: string;
}

type LoginFilter = Omit<Inputs["reporting"]["logins"], "limit" | "cursor">;

export function useLoginFilter(scope: Scope): { filter: LoginFilter; isFiltered: boolean } {
  const [{ tenantName, consultantName, from, until, outcome }] = useFilters();
  const chosen = { tenantName, consultantName, from, until, outcome: outcomeOf(outcome) };
  return {
    filter: { ...chosen, ...scope, timeZone: localTimeZone() },
    isFiltered: Object.values(chosen).some(Boolean),
  };
}

export function ExportCsvLink(scope: Scope): VNode {
  const { filter } = useLoginFilter(scope);
  // Excel splits at semicolons where the decimal mark is a comma.
  const delimiter = (0.5).toLocaleString().includes(",") ? "semicolon" : "comma";
  return <DownloadLink href={withQuery("/api/logins/export", { ...filter, delimiter })}>Export CSV</DownloadLink>;
}
