import type { VNode } from "preact";
import { EmptyState } from "../../../../shared/ui/empty-state.tsx";
import { localTimeZone } from "../../../../shared/ui/time.ts";
import { api, type Outputs } from "../../api.ts";
import { useFilters } from "../../blocks/filters.tsx";
import { Loaded } from "../../blocks/loaded.tsx";
import { PageHeader } from "../../blocks/page-header.tsx";
import { useQuery } from "../../blocks/use-query.ts";
import { Tiles } from "../../charts/parts.tsx";
import { consultantHref, tenantHref, withQuery } from "../../links.ts";
import "./dashboard.css";
import { RangeFilter } from "../../blocks/range-filter.tsx";
import { RankingCard } from "./ranking-card.tsx";
import { PodiumCard, ShortReasonsCard } from "./reasons-cards.tsx";
import { SubjectsCard } from "./subjects-card.tsx";
import { WeekdaysCard } from "./weekdays-card.tsx";

type Dashboard = Outputs["reporting"]["dashboard"];

export function DashboardPage(): VNode {
  const [{ from, until, threshold }] = useFilters();
  const request = { from, until, threshold: Number(threshold) || undefined, timeZone: localTimeZone() };
  const query = useQuery(() => api.reporting.dashboard.query(request), [request]);
  return (
    <>
      <PageHeader title="Dashboard" description={`Consultants' sign-ins, in your time zone (${request.timeZone}).`}>
        <RangeFilter />
      </PageHeader>
      <div class="dashboard" aria-busy={query.loading}>
        <Loaded query={query}>
          {(dashboard) => (
            <>
              <Totals {...dashboard} />
              {dashboard.total > 0 ? <Charts {...dashboard} /> : <NoSignIns hasRange={Boolean(from || until)} />}
            </>
          )}
        </Loaded>
      </div>
    </>
  );
}

function Totals({ total, tenants, consultants, currentMonthCount }: Dashboard): VNode {
  const figures = {
    "Sign-ins": total,
    "Tenants entered": tenants.length,
    Consultants: consultants.length,
    "Sign-ins this month": currentMonthCount,
  };
  return <Tiles figures={figures} />;
}

function Charts(dashboard: Dashboard): VNode {
  const [{ from, until }] = useFilters();
  // With these, the log's total is the bar's count.
  const logOf = (href: string): string => withQuery(href, { tab: "log", from, until, outcome: "success" });
  return (
    <>
      <div class="chart-row chart-row-uneven">
        <WeekdaysCard {...dashboard} />
        <SubjectsCard {...dashboard} />
      </div>
      <div class="chart-row">
        <RankingCard
          per="Tenant"
          figures={dashboard.tenants.map(({ id, name, count }) => ({
            label: name,
            count,
            href: logOf(tenantHref(id)),
          }))}
        />
        <RankingCard
          per="Consultant"
          figures={dashboard.consultants.map(({ id, name, count }) => ({
            label: name,
            count,
            href: logOf(consultantHref(id)),
          }))}
        />
      </div>
      <div class="chart-row chart-row-uneven">
        <PodiumCard {...dashboard} />
        <ShortReasonsCard {...dashboard} />
      </div>
    </>
  );
}

function NoSignIns({ hasRange }: { hasRange: boolean }): VNode {
  return (
    <div class="panel">
      <EmptyState title={hasRange ? "No sign-ins on these dates" : "No sign-ins yet"} icon="chart">
        {hasRange ? "Choose a longer period." : "The charts appear once a consultant has entered a tenant."}
      </EmptyState>
    </div>
  );
}
