import type { VNode } from "preact";
import type { Outputs } from "../../api.ts";
import { Table } from "../../blocks/table.tsx";
import { CHART_COLORS } from "../../charts/parts.tsx";
import { formatLatency } from "./activity-filters.tsx";
import { type Series, SeriesCard } from "./series-card.tsx";

export type UsageReport = Outputs["documents"]["monitoring"]["usage"];
type Group = UsageReport["groups"][number];

const FEWEST_DAYS = 14;

const dayFormat = new Intl.DateTimeFormat(undefined, { day: "numeric", month: "short", timeZone: "UTC" });

interface PerDayProps {
  title: string;
  usage: UsageReport;
  of: "countPerDay" | "errorsPerDay";
  /** What the groups beyond the chart's colours add up with: all actions, or all errors. */
  totals: number[];
}

/** The days before the first action are left out, as long as two weeks remain. */
export function PerDayCard({ title, usage: { days, total, groups }, of, totals }: PerDayProps): VNode {
  const firstUsed = total.countPerDay.findIndex((count) => count > 0);
  const first = Math.max(0, Math.min(firstUsed, days.length - FEWEST_DAYS));
  const labels = days.slice(first).map((day) => dayFormat.format(new Date(day)));
  const own = groups.slice(0, groups.length > CHART_COLORS ? CHART_COLORS - 1 : CHART_COLORS);
  const others = totals.map((count, day) => own.reduce((left, group) => left - (group[of][day] ?? 0), count));
  const series: Series[] = [
    ...own.map((group) => ({ label: group.label, data: group[of] })),
    { label: "Others", data: others },
  ]
    .map(({ label, data }, index) => ({ label, color: index + 1, data: data.slice(first) }))
    .filter(({ data }) => data.some((count) => count > 0));
  return (
    <SeriesCard title={title} kind="lines" labels={labels} series={series}>
      <Table
        label={title}
        rows={[...labels.keys()].reverse()}
        rowKey={(day) => day}
        columns={[
          { header: "Day", cell: (day) => <span class="numeric">{labels[day]}</span> },
          ...series.map(({ label, data }) => ({
            header: label,
            kind: "number" as const,
            cell: (day: number) => data[day]?.toLocaleString(),
          })),
        ]}
      />
    </SeriesCard>
  );
}

interface LatencyProps {
  title: string;
  /** The header of the table's first column. */
  per: string;
  groups: Group[];
  hrefOf(group: Group): string;
}

export function LatencyCard({ title, per, groups, hrefOf }: LatencyProps): VNode {
  const drawn = groups.slice(0, CHART_COLORS);
  return (
    <SeriesCard
      title={title}
      description={`In milliseconds, with retries.${groups.length > CHART_COLORS ? ` The chart has the ${CHART_COLORS} most frequent.` : ""}`}
      kind="bars"
      labels={drawn.map(({ label }) => label)}
      series={[
        { label: "Median", color: 1, data: drawn.map(({ medianMs }) => medianMs) },
        { label: "95th percentile", color: 3, data: drawn.map(({ p95Ms }) => p95Ms) },
      ]}
    >
      <Table
        label={title}
        rows={groups}
        rowKey={({ key }) => key}
        columns={[
          { header: per, cell: (group) => <a href={hrefOf(group)}>{group.label}</a> },
          { header: "Actions", kind: "number", cell: ({ count }) => count.toLocaleString() },
          { header: "Errors", kind: "number", cell: ({ errors }) => errors.toLocaleString() },
          { header: "Median", kind: "number", cell: ({ medianMs }) => formatLatency(medianMs) },
          { header: "95th percentile", kind: "number", cell: ({ p95Ms }) => formatLatency(p95Ms) },
        ]}
      />
    </SeriesCard>
  );
}
