import type { VNode } from "preact";
import type { Outputs } from "../../api.ts";
import { ChartCanvas } from "../../charts/chart-canvas.tsx";
import { donutChart, type Figure } from "../../charts/configurations.ts";
import { CHART_COLORS, Legend } from "../../charts/parts.tsx";
import { ChartCard } from "./chart-card.tsx";

/** No more slices than there are colours. */
function slicesOf(figures: Figure[]): Figure[] {
  if (figures.length <= CHART_COLORS) return figures;
  const rest = figures.slice(CHART_COLORS - 1);
  const count = rest.reduce((sum, figure) => sum + figure.count, 0);
  return [...figures.slice(0, CHART_COLORS - 1), { label: `${rest.length} more`, count }];
}

export function SubjectsCard({
  subjects,
  total,
}: Pick<Outputs["reporting"]["dashboard"], "subjects" | "total">): VNode {
  const figures = subjects.map(({ subject, count }) => ({ label: subject ?? "No subject", count }));
  const slices = slicesOf(figures);
  const entries = slices.map(({ label, count }, index) => ({
    label,
    color: index + 1,
    figure: (count / total).toLocaleString(undefined, { style: "percent" }),
  }));
  return (
    <ChartCard title="Subjects" per="Subject" figures={figures}>
      <div class="donut">
        <ChartCanvas
          label="Subjects, as a donut"
          class="chart-donut"
          configure={(token) => donutChart(slices, token)}
          inputs={slices}
        />
        <Legend entries={entries} />
      </div>
    </ChartCard>
  );
}
