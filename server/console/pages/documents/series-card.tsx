import type { ChartConfiguration } from "chart.js";
import type { ComponentChildren, VNode } from "preact";
import { Section } from "../../blocks/section.tsx";
import { type AnyChart, ChartCanvas, type Token } from "../../charts/chart-canvas.tsx";
import { barChart, lineChart } from "../../charts/configurations.ts";
import { FoldedTable, Legend } from "../../charts/parts.tsx";

export interface Series {
  label: string;
  /** From 1 to `CHART_COLORS`. */
  color: number;
  data: number[];
}

interface SeriesCardProps {
  title: string;
  description?: string;
  kind: "lines" | "bars";
  labels: string[];
  series: Series[];
  /** The same figures as a table. */
  children: ComponentChildren;
}

/** The dashboard's axes, around several series. */
function configure({ kind, labels, series }: SeriesCardProps, token: Token): AnyChart {
  const figures = labels.map((label) => ({ label, count: 0 }));
  const datasets = series.map(({ label, color, data }) => {
    const paint = token(`chart-${color}`);
    return { label, data, borderColor: paint, backgroundColor: paint };
  });
  if (kind === "bars") {
    const bars = datasets.map((dataset) => ({ ...dataset, borderRadius: 3, maxBarThickness: 14 }));
    return { ...(barChart(figures, token, "y") as ChartConfiguration<"bar">), data: { labels, datasets: bars } };
  }
  const lines = datasets.map((dataset) => ({ ...dataset, borderWidth: 2, pointRadius: 2 }));
  return { ...(lineChart(figures, token) as ChartConfiguration<"line">), data: { labels, datasets: lines } };
}

export function SeriesCard(props: SeriesCardProps): VNode {
  const { title, description, kind, labels, series, children } = props;
  return (
    <Section card title={title} description={description}>
      <ChartCanvas
        label={`${title}, as ${kind}`}
        class={kind === "bars" && labels.length > 4 ? "chart-bars" : "chart-line"}
        configure={(token) => configure(props, token)}
        inputs={[labels, series]}
      />
      <Legend entries={series} inRow />
      <FoldedTable of={title}>{children}</FoldedTable>
    </Section>
  );
}
