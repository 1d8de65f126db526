import type { VNode } from "preact";
import { EmptyState } from "../../../../shared/ui/empty-state.tsx";
import { api } from "../../api.ts";
import { SelectFilter, useFilters } from "../../blocks/filters.tsx";
import { Loaded } from "../../blocks/loaded.tsx";
import { useQuery } from "../../blocks/use-query.ts";
import { Tiles } from "../../charts/parts.tsx";
import { consoleHref } from "../../links.ts";
import { ActivityFilters, formatLatency, useActivityFilter, useProviderNames } from "./activity-filters.tsx";
import { LatencyCard, PerDayCard, type UsageReport } from "./usage-cards.tsx";

const GROUPINGS = {
  provider: { label: "Provider", filter: "provider" },
  operation: { label: "Operation", filter: "operation" },
  user: { label: "User", filter: "userId" },
  error: { label: "Error", filter: "errorCode" },
};
type Grouping = keyof typeof GROUPINGS;

const GROUPING_OPTIONS = { "": "Provider", operation: "Operation", user: "User", error: "Error" };

/** The server begins no earlier than its oldest rows. With no date at all, it would give only 30 days. */
const ALL_TIME = "2000-01-01";

function Totals({ total }: UsageReport): VNode {
  const figures = {
    Actions: total.count,
    Errors: total.errors,
    "Median latency": formatLatency(total.medianMs),
    "95th percentile": formatLatency(total.p95Ms),
  };
  return <Tiles figures={figures} />;
}

function Charts({ usage, by }: { usage: UsageReport; by: Grouping }): VNode {
  const [filters] = useFilters();
  const { total, groups } = usage;
  const logOf = ({ key }: { key: string }): string =>
    consoleHref("/document-activity", { ...filters, by: undefined, tab: "activity", [GROUPINGS[by].filter]: key });
  return (
    <>
      <Totals {...usage} />
      <div class="chart-row">
        {by !== "error" && (
          <PerDayCard title={`Actions per day by ${by}`} usage={usage} of="countPerDay" totals={total.countPerDay} />
        )}
        {total.errors > 0 && (
          <PerDayCard title={`Errors per day by ${by}`} usage={usage} of="errorsPerDay" totals={total.errorsPerDay} />
        )}
      </div>
      {groups.length > 0 ? (
        <LatencyCard title={`Latency by ${by}`} per={GROUPINGS[by].label} groups={groups} hrefOf={logOf} />
      ) : (
        <div class="panel">
          <EmptyState title="No errors" icon="check" />
        </div>
      )}
    </>
  );
}

export function Usage(): VNode {
  const [filters] = useFilters();
  const { filter, isFiltered } = useActivityFilter();
  const providers = useProviderNames();
  const by = (Object.keys(GROUPINGS) as Grouping[]).find((name) => name === filters.by) ?? "provider";
  const query = useQuery(
    async () => ({
      by,
      usage: await api.documents.monitoring.usage.query({ ...filter, from: filter.from ?? ALL_TIME, by }),
    }),
    [filter, by],
  );
  return (
    <div class="dashboard" aria-busy={query.loading}>
      <div class="toolbar">
        <SelectFilter name="by" label="Group by" options={GROUPING_OPTIONS} />
        <ActivityFilters providers={providers} />
      </div>
      <Loaded query={query}>
        {(answer) =>
          answer.usage.total.count > 0 ? (
            <Charts {...answer} />
          ) : (
            <div class="panel">
              <EmptyState title={isFiltered ? "Nothing matches" : "No activity yet"} icon="chart">
                {isFiltered ? "Change or clear the filters." : "The charts appear once someone has used documents."}
              </EmptyState>
            </div>
          )
        }
      </Loaded>
    </div>
  );
}
